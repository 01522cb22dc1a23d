/** A term found in a text, kept so that a result can be explained. */
export interface Match {
  /** UTF-16 offsets into the text. */
  start: number;
  end: number;
  group: 'disease' | 'symptom' | 'hazard' | 'severity';
  name: string;
  /** `negated`: "no fever". `prevented`: "my flu shot". `figurative`: "sick of this traffic". */
  sense: 'literal' | 'negated' | 'prevented' | 'figurative';
}

export type Mention = 'personal' | 'discussion' | 'figurative';
