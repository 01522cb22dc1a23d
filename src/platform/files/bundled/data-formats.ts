import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';

// The parsers are loaded only when they are used. With the parsed copies, most commands never need them.
const require = createRequire(import.meta.url);

export const PARSERS = {
  yaml: (text: string): unknown => (require('yaml') as typeof import('yaml')).parse(text),
  csv: (text: string): unknown =>
    (require('csv-parse/sync') as typeof import('csv-parse/sync')).parse(text, {
      columns: true,
      bom: true,
      // A spreadsheet in much of Europe saves with semicolons, which a comma file has only inside its cells.
      delimiter: /^[^,\n]*([;\t])[^,\n]*\n/.exec(text)?.[1] ?? ',',
      relax_column_count_less: true,
      skip_records_with_empty_values: true,
      skip_empty_lines: true,
    }),
};

export type Format = keyof typeof PARSERS;

/**
 * Where the build leaves a data file as JSON, which is far quicker to read. The name comes from the text, so a file
 * that was edited since has no such copy.
 */
export function parsedCopyOf(text: string, format: Format): string {
  return `dist/parsed/${createHash('sha256').update(text).digest('hex').slice(0, 32)}.${format}.json`;
}
