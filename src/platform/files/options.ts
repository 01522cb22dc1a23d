export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a user may say about files that they don't show themselves. */
export interface FileOptions {
  /** The column or field that holds the words. */
  textColumn?: string;
  idColumn?: string;
  timeColumn?: string;
  /** How to read 01/02/2025. By default the file's other dates decide, and else the month is first. */
  dateOrder?: DateOrder;
}

export interface ReadOptions extends FileOptions {
  topic?: string;
  /** For a table of counts, which needs no text: the names that its columns may have. */
  counts?: { dates: string[]; numbers: string[] };
  /** Is told, once a file, of each guess that the reader had to make. */
  report?: (warning: string) => void;
}
