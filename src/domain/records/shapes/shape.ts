import type { Fields } from '../fields.ts';
import type { SourceRecord } from '../record.ts';
import type { Fault } from '../rejection.ts';

/** A parsed record before its id is assigned. Without `ownId`, the id is a hash of its content. */
export interface Reading extends Omit<SourceRecord, 'id' | 'source'> {
  ownId: string | undefined;
  /** Addresses in the text that lead only to the record itself or its pictures. */
  ownAddresses?: string[];
}

interface Skipped {
  skipped: string;
  /** The source's id for the record to delete. */
  deletes?: string;
}

/** One source's record format. */
export interface Shape {
  /** The source of its records. */
  source: string;
  /** The topic for records of this shape that are read from a file, if it is not the source's own topic. */
  topic?: string;
  matches(fields: Fields): boolean;
  /** Overrides the general reading of the same fields wherever this source differs. */
  read(fields: Fields, general: Reading): Reading | Fault | Skipped;
}
