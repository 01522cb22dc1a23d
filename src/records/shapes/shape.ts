import type { Fields } from '../fields.ts';
import type { SourceRecord } from '../record.ts';
import type { Fault } from '../rejection.ts';

/** A record before it has an id. Without `ownId`, it is known by its content. */
export interface Reading extends Omit<SourceRecord, 'id' | 'source'> {
  ownId: string | undefined;
}

/** One source's way of writing a record. */
export interface Shape {
  source: string;
  matches(fields: Fields): boolean;
  /** Amends the general reading of the same fields with what this source does differently. */
  read(fields: Fields, general: Reading): Reading | Fault;
}
