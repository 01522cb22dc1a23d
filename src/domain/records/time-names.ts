// The names of months and time zones.

/** English, Spanish, French and German. */
const MONTHS = [
  'january february march april may june july august september october november december',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'januar februar märz april mai juni juli august september oktober november dezember',
].flatMap((names) => names.split(' '));

/** From 0, for a lower-case name or its beginning. Negative if there is no such month. */
export function monthIndexOf(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) % 12;
}

/** An abbreviation with several meanings has its North American one, or else its commonest. */
const ZONES: [hours: number, names: string][] = [
  [-10, 'hst'],
  [-9, 'akst'],
  [-8, 'pst akdt'],
  [-7, 'mst pdt'],
  [-6, 'cst mdt'],
  [-5, 'est cdt'],
  [-4, 'edt ast'],
  [-3.5, 'nst'],
  [-3, 'adt brt art'],
  [-2.5, 'ndt'],
  [0, 'z ut utc gmt wet'],
  [1, 'bst cet mez west wat'],
  [2, 'cest mesz eet sast cat'],
  [3, 'eest msk eat'],
  [5, 'pkt'],
  [5.5, 'ist'],
  [7, 'ict wib'],
  [8, 'sgt hkt pht awst'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
];

export const ZONE_HOURS = new Map(
  ZONES.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
);

/** Abbreviations that stand for both standard and daylight time. */
export const NAMED_ZONES = new Map(
  Object.entries({ et: 'US/Eastern', ct: 'US/Central', mt: 'US/Mountain', pt: 'US/Pacific' }),
);
