import { createHash } from 'node:crypto';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';

export const PARSERS = {
  yaml: (text: string): unknown => parseYaml(text),
  csv: (text: string): unknown => parseCsv(text, { columns: true, bom: true, skip_empty_lines: true }),
};

export type Format = keyof typeof PARSERS;

/**
 * Where the build leaves a data file as JSON, which is far quicker to read. The name comes from the text, so a file
 * that was edited since has no such copy.
 */
export function parsedCopyOf(text: string, format: Format): string {
  return `dist/parsed/${createHash('sha256').update(text).digest('hex').slice(0, 32)}.${format}.json`;
}
