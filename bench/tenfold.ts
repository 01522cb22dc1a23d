import { join } from 'node:path';
import { parseMessage } from '../src/domain/records/parse.ts';
import { readMessages } from '../src/platform/files/index.ts';
import { formatInteger, megabytes, type Row, referenceFiles, seconds } from './benchmark.ts';
import { inTempFolder, measureIngest, writeLines } from './homes.ts';

const YEAR_MS = 364 * 86_400_000;
const ID_FIELDS = ['id', 'post_id', 'comment_id', 'url', 'link'];
const TEXT_FIELDS = ['title', 'text', 'description'];
const TIME_FIELDS = ['created_utc', 'created_at', 'timestamp', 'published', 'date'];

/** The record moved back some years, with a different id and text, so that it is neither a repeat nor a duplicate. */
function yearsBefore(record: Record<string, unknown>, time: Date, years: number): object {
  const changed = (fields: string[], change: (value: unknown) => string): object =>
    Object.fromEntries(fields.filter((field) => record[field]).map((field) => [field, change(record[field])]));
  return {
    ...record,
    ...changed(ID_FIELDS, (id) => `${id}${years}`),
    ...changed(TEXT_FIELDS, (text) => `${text} ${years}`),
    ...changed(TIME_FIELDS, () => new Date(+time - years * YEAR_MS).toISOString()),
  };
}

async function copiesOf(files: string[], copies: number): Promise<object[]> {
  const dated: { record: Record<string, unknown>; time: Date }[] = [];
  for (const file of files) {
    for await (const { value, topic } of readMessages(file)) {
      const parsed = parseMessage(value, topic);
      if (parsed.outcome === 'record')
        dated.push({ record: JSON.parse(parsed.original), time: parsed.record.time ?? new Date() });
    }
  }
  return Array.from({ length: copies }, (_, years) =>
    dated.map(({ record, time }) => yearsBefore(record, time, years)),
  ).flat();
}

export function benchTenfold(folder: string): Promise<Row[]> {
  return inTempFolder(async (scratch) => {
    const files = await referenceFiles(folder);
    const once = await measureIngest(join(scratch, 'once'), files);
    const ten = await measureIngest(join(scratch, 'ten'), [writeLines(scratch, await copiesOf(files, 10))]);
    const indexed = `${formatInteger(ten.counts.indexed)} indexed against ${formatInteger(once.counts.indexed)}`;
    return [
      {
        measure: 'Ten times the reference workload',
        result: `${(ten.seconds / once.seconds).toFixed(1)} times as long: ${seconds(ten.seconds)}, with ${indexed}`,
        target: '12',
      },
      {
        measure: 'Its memory, at ten times',
        result: `${(ten.residentBytes / once.residentBytes).toFixed(2)} times as much: ${megabytes(ten.residentBytes)}`,
        target: '1.5, and 2,500 MB',
      },
    ];
  });
}
