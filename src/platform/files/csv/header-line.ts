export interface Header {
  separator: string;
  /** In the cursor's encoding: one character per byte. */
  columns: string[];
  /** The columns, decoded as text. */
  names: string[];
}

export interface Candidate extends Header {
  line: string;
  end: number;
  known: number;
  filled: number;
}
