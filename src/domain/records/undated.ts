import { isBlank } from '../tables/cells/values.ts';
import { isNamed } from '../tables/columns/vocabulary.ts';
import { counted, Incidents, quoted } from '../tables/wording.ts';
import { Fields } from './fields.ts';
import type { JsonObject } from './json.ts';
import { parseMessage } from './parse.ts';
import { TIME_FIELDS, UNDATED_FIELD } from './shapes/general.ts';
import { parseTime } from './time.ts';
import { DEFAULT_TOPIC } from './topics.ts';

const INCIDENTS = {
  unreadable: (count: number, first: string) =>
    `${counted(count, 'record has', 'records have')} a date that can't be read (the first on ${first}). ` +
    'They are stored, but count towards no day and raise no alert. Write their dates as YYYY-MM-DD, and ingest them again.',
  unknown: (count: number, first: string) =>
    `${counted(count, 'record has', 'records have')} a date in ${first}, which is not a usual date field. ` +
    'They are stored, but count towards no day and raise no alert. Name the field with --time-column.',
};

/** Marks the records of a file whose date is there but can't be read, so that they are not taken for today's. */
export class UndatedRecords {
  readonly #incidents = new Incidents<keyof typeof INCIDENTS>();

  mark(row: JsonObject, line: number): JsonObject {
    const fields = new Fields(row);
    if (fields.time(...TIME_FIELDS)) return row;
    const isUnreadable = TIME_FIELDS.some(
      (name) => !isBlank((fields.string(name) ?? '').replace(/^(0|true|false)$/i, '')),
    );
    const other = isUnreadable
      ? undefined
      : Object.keys(row).find((name) => isNamed(name, 'date') && !isNamed(name, 'otherDate') && parseTime(row[name]));
    if (!isUnreadable && other === undefined) return row;
    // A source's own shape may have its time in another field.
    const parsed = parseMessage(Buffer.from(JSON.stringify(row)), DEFAULT_TOPIC);
    if (parsed.outcome !== 'record' || parsed.record.time) return row;
    if (other === undefined) this.#incidents.add('unreadable', `line ${line}`);
    else this.#incidents.add('unknown', quoted(other));
    return { ...row, [UNDATED_FIELD]: true };
  }

  get warnings(): string[] {
    return this.#incidents.messages(INCIDENTS);
  }
}
