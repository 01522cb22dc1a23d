import { isRedditListing, isTweetPage } from './containers/api-pages.ts';
import { Fields } from './fields.ts';
import { contentKey, storableKey } from './ids.ts';
import { linksInText, usableLinks } from './links.ts';
import { openMessage } from './message.ts';
import type { SourceRecord } from './record.ts';
import { REASONS } from './rejection.ts';
import { ID_SUFFIX_FIELD, readGeneral, SOURCE_FIELD } from './shapes/general.ts';
import { shapeOf } from './shapes/index.ts';
import type { Reading } from './shapes/shape.ts';
import { isTableValueId, readTableValue } from './table-value.ts';
import { cleanText, truncateText } from './text.ts';
import { sourceOfTopic } from './topics.ts';

export type Parsed =
  | { outcome: 'record'; record: SourceRecord; original: string }
  | {
      outcome: 'skipped' | 'rejected';
      reason: string;
      /** For a delete event, the id of the record to delete. */
      deletes?: string;
      /** Imported values to remove. Unlike deleted records, they can be imported again. */
      removes?: string[];
    };

/** The only parser, used for bytes from files and from any producer. It is pure and never throws. */
export function parseMessage(value: Buffer | null, topic: string): Parsed {
  if (value === null) return { outcome: 'skipped', reason: 'The message is a tombstone: it has no value.' };
  const { content, topic: firstTopic = topic } = openMessage(value);
  if (typeof content === 'string') return { outcome: 'rejected', reason: REASONS[content] };
  if (isTweetPage(content.object) || isRedditListing(content.object))
    return { outcome: 'rejected', reason: REASONS['api-page'] };

  if ('tocsin_data_set' in content.object) {
    const record = readTableValue(content.object);
    return record
      ? { outcome: 'record', record, original: content.json }
      : { outcome: 'rejected', reason: REASONS['not-a-table-value'] };
  }

  const fields = new Fields(content.object);
  const deletes = Object.keys(content.object).length === 1 ? fields.string('deleted_id') : undefined;
  if (deletes)
    return { outcome: 'skipped', reason: 'The message is a deletion.', deletes: truncateText(cleanText(deletes), 600) };
  const removes = content.object.tocsin_removed_ids;
  if (Array.isArray(removes))
    return {
      outcome: 'skipped',
      reason: 'The message removes imported values.',
      removes: removes.filter(isTableValueId),
    };
  const shape = shapeOf(fields);
  const general = readGeneral(fields);
  const reading = shape ? shape.read(fields, general) : general;
  if (typeof reading === 'string') return { outcome: 'rejected', reason: REASONS[reading] };
  if ('skipped' in reading) {
    const deleted = reading.deletes && { deletes: `${shape?.source}:${storableKey(reading.deletes)}` };
    return { outcome: 'skipped', reason: reading.skipped, ...deleted };
  }

  const given = fields.string(SOURCE_FIELD)?.match(/^[\w-]{1,60}$/)?.[0];
  const record = toRecord(reading, given ?? shape?.source ?? sourceOfTopic(firstTopic), fields);
  return { outcome: 'record', record, original: content.json };
}

function toRecord(reading: Reading, source: string, fields: Fields): SourceRecord {
  const text = cleanText(reading.text).trim();
  const own = [...(reading.url && reading.url !== reading.link ? [reading.url] : []), ...(reading.ownAddresses ?? [])];
  const listed = usableLinks([reading.link ?? '', ...reading.links], own);
  const record: SourceRecord = {
    id: '',
    source,
    kind: reading.kind,
    text,
    time: reading.time,
    undated: reading.undated && reading.time === null,
    author: reading.author && storableKey(reading.author),
    url: reading.url && cleanText(reading.url),
    link: reading.link && cleanText(reading.link),
    links: listed.length > 0 ? listed : usableLinks(linksInText(text), own),
    hashtags: [
      ...new Set(
        reading.hashtags.map((tag) =>
          cleanText(tag)
            .replace(/^[#＃]+/, '')
            .trim(),
        ),
      ),
    ].filter(Boolean),
    repost: reading.repost || /^RT @\w/.test(text),
    score: reading.score,
    hints: reading.hints,
    complaintType: reading.complaintType && cleanText(reading.complaintType),
    observation: reading.observation,
  };
  const key = reading.ownId === undefined ? contentKey(record, fields.object) : storableKey(reading.ownId);
  const suffix = fields.string(ID_SUFFIX_FIELD);
  record.id = `${source}:${suffix === undefined ? key : storableKey(`${key}~${suffix}`)}`;
  return record;
}
