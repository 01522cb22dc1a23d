import { basename } from 'node:path';
import { TocsinError } from '../../domain/errors.ts';
import { splitApiPage } from '../../domain/records/containers/api-pages.ts';
import { unpivotRow } from '../../domain/records/containers/wide-table.ts';
import type { LocalRecord } from '../../domain/records/distinct-ids.ts';
import { DistinctIds } from '../../domain/records/distinct-ids.ts';
import { Fields } from '../../domain/records/fields.ts';
import type { JsonObject } from '../../domain/records/json.ts';
import { MAX_RECORD_BYTES } from '../../domain/records/limits.ts';
import { type OpenedMessage, openMessage } from '../../domain/records/message.ts';
import { shapeOf } from '../../domain/records/shapes/index.ts';
import { DEFAULT_TOPIC, topicOfSource } from '../../domain/records/topics.ts';
import { UndatedRecords } from '../../domain/records/undated.ts';
import { isUnitsRow } from '../../domain/tables/cells/units.ts';
import { isRereadable, readBytes } from './bytes.ts';
import type { RawRecord } from './cursor.ts';
import { cannotRead, explainFailure, STANDARD_INPUT } from './failure.ts';
import { rawRecordsOf } from './format.ts';
import { openRawRecord } from './open-raw-record.ts';
import type { ReadOptions } from './options.ts';
import { mapColumns, whatIsMissing } from './tables/columns.ts';
import type { LookAhead } from './tables/conventions.ts';
import { Conventions } from './tables/conventions.ts';
import { MetricRows } from './tables/metric-rows.ts';
import { Rows } from './tables/rows.ts';

export interface FileMessage {
  topic: string;
  value: Buffer;
  /** When an exported record first reached the log. */
  time?: Date;
  /** The file and the line on which the record starts, such as `posts.jsonl:12`. */
  origin: string;
  /** Set if the record's id may be unique only within its own file. */
  local?: LocalRecord;
}

type Warn = (warning: string) => void;

/** Streams a file's records as messages. Malformed records are included, as messages that the parser rejects. */
export async function* readMessages(path: string, options: ReadOptions = {}): AsyncGenerator<FileMessage> {
  const name = path === STANDARD_INPUT ? 'stdin' : basename(path);
  const warned = new Set<string>();
  const warn: Warn = (warning) => {
    if (!warned.has(warning)) options.report?.(`${name}: ${warning}`);
    warned.add(warning);
  };
  const read = (): AsyncGenerator<RawRecord> => rawRecordsOf(readBytes(path, warn), path, options);
  const rereadable = await isRereadable(path).catch((error: unknown) => {
    throw explainFailure(path, error);
  });
  yield* messagesOf(new Rows(read(), rereadable ? read : undefined), name, options, warn, path);
}

/** Like `readMessages`, for records that a program sent. These are not required to have a text column. */
export function messagesIn(content: Buffer, name: string, options: ReadOptions = {}): AsyncIterable<FileMessage> {
  async function* once(): AsyncGenerator<Buffer> {
    yield content;
  }
  const read = (): AsyncGenerator<RawRecord> => rawRecordsOf(once(), name, options);
  return messagesOf(new Rows(read(), read), name, options, () => {});
}

/** Throws if a file's format is unknown, or a required column is missing. */
export async function checkFile(path: string, options: ReadOptions): Promise<void> {
  const warnings: string[] = [];
  const read = (): AsyncGenerator<RawRecord> =>
    rawRecordsOf(
      readBytes(path, (warning) => warnings.push(warning)),
      path,
      options,
    );
  await checkColumns(new Rows(read(), read), path, options).catch((error: unknown) => {
    // The columns may be on another sheet.
    throw warnings[0] && error instanceof TocsinError
      ? new TocsinError(`${error.message} Note that ${warnings[0]}`)
      : error;
  });
}

async function* messagesOf(
  rows: Rows,
  name: string,
  options: ReadOptions,
  warn: Warn,
  pathToCheck?: string,
): AsyncGenerator<FileMessage> {
  const lookAhead: LookAhead = (search) =>
    rows.lookAhead((raw) => {
      const { content } = openRawRecord(raw);
      return typeof content === 'string' ? undefined : search(mapColumns(content.object, options));
    });
  const conventions = new Conventions(options, lookAhead, warn);
  const metricRows = new MetricRows(options, lookAhead, warn);
  const undated = new UndatedRecords();
  const ids = new DistinctIds();
  try {
    if (pathToCheck !== undefined) await checkColumns(rows, pathToCheck, options);
    for (let raw = await rows.next(), first = true; raw; raw = await rows.next(), first = false) {
      const opened = openRawRecord(raw, warn);
      let messages = [opened];
      let local: LocalRecord | undefined;
      // An exported record has been normalized already, and must stay as it was stored.
      if (typeof opened.content !== 'string' && !opened.exported && opened.value.length <= MAX_RECORD_BYTES) {
        const { object } = opened.content;
        if (first && raw.separator && isUnitsRow(object)) {
          warn(`line ${raw.line} contains only units, and is skipped.`);
          continue;
        }
        const mapped = mapColumns(object, options);
        if (raw.separator && conventions.isTotal(mapped)) {
          warn('a row of totals is skipped.');
          continue;
        }
        let row = await conventions.normalize(mapped, raw.separator);
        const records = unpivotRow(row);
        if (!records) {
          row = await metricRows.rewrite(row, mapped, raw.line);
          if (pathToCheck !== undefined) row = undated.mark(row, raw.line);
          ({ row, local } = ids.separate(row));
        }
        if (records || row !== object)
          messages = (records ?? [row]).map((record) => openMessage(Buffer.from(JSON.stringify(record))));
      }
      const origin = `${name}:${raw.line}`;
      for (const page of messages) {
        for (const message of recordsIn(page)) {
          const { value, time } = message;
          const topic = options.topic ?? message.topic ?? topicOfShape(message);
          yield { topic, value, origin, ...(time && { time }), ...(local && { local }) };
        }
      }
    }
    for (const warning of [...metricRows.warnings, ...undated.warnings, ...ids.warnings]) warn(warning);
  } finally {
    await rows.close();
  }
}

/** JSON has no header, so one record with the needed fields, anywhere in the file, is enough. */
async function checkColumns(rows: Rows, path: string, options: ReadOptions): Promise<void> {
  let missing: string | undefined;
  const hasRequiredFields = (object: JsonObject): boolean => {
    const columns = Object.keys(object);
    const lacks = whatIsMissing(columns, options, object);
    if (columns.length > 0) missing ??= lacks;
    return lacks === undefined;
  };
  const found = await rows.lookAhead((raw) =>
    recordsIn(openRawRecord(raw)).find(
      ({ content, exported }) => exported || (typeof content !== 'string' && hasRequiredFields(content.object)),
    ),
  );
  if (!found && missing) throw cannotRead(path, missing);
}

function recordsIn(message: OpenedMessage): OpenedMessage[] {
  const records = typeof message.content === 'string' ? undefined : splitApiPage(message.content.object);
  return records?.map((record) => ({ ...message, ...openMessage(Buffer.from(JSON.stringify(record))) })) ?? [message];
}

function topicOfShape({ content }: OpenedMessage): string {
  const shape = typeof content === 'string' ? undefined : shapeOf(new Fields(content.object));
  return shape ? (shape.topic ?? topicOfSource(shape.source)) : DEFAULT_TOPIC;
}
