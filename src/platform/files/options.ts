import type { DateOrder } from '../../domain/city/countries.ts';

/** Options that tell the reader what it can't detect from a file itself. */
export interface FileOptions {
  /** The column or field that holds the text. */
  textColumn?: string;
  idColumn?: string;
  timeColumn?: string;
  /** How to read 01/02/2025. By default the file's other dates decide, and if they don't, the city's country does. */
  dateOrder?: DateOrder;
}

export interface ReadOptions extends FileOptions {
  topic?: string;
  /** For a table of counts or cases, which needs no text: the names of the columns that the user chose. */
  table?: string[];
  /** Called once per file for each guess that the reader had to make. */
  report?: (warning: string) => void;
}
