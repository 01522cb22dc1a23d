import type { Fields } from '../fields.ts';
import type { SourceRecord } from '../record.ts';
import type { Fault } from '../rejection.ts';

/** A record before it has an id. Without `ownId`, it is known by its content. */
export interface Reading extends Omit<SourceRecord, 'id' | 'source'> {
  ownId: string | undefined;
  /** Addresses in the text that lead only to the record itself or its pictures. */
  ownAddresses?: string[];
}

interface Skipped {
  skipped: string;
  /** The own id of a record that is deleted. */
  deletes?: string;
}

/** One source's way of writing a record. */
export interface Shape {
  source: string;
  /** Where its records go from a file, if not to the source's own topic. */
  topic?: string;
  matches(fields: Fields): boolean;
  /** Amends the general reading of the same fields with what this source does differently. */
  read(fields: Fields, general: Reading): Reading | Fault | Skipped;
}
