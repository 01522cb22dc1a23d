import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { jsonLines } from '../../support/cli.ts';
import { tempFolder } from '../../support/fixtures.ts';
import { run } from '../program.ts';
import { exactly, type Fact } from './facts.ts';
import { sampleFacts } from './shapes.ts';

function fileFacts(owner: string, name: string, text: string): Fact[] {
  // Scripts read columns by position, so a new column must come last.
  if (name.endsWith('.csv')) return parse(text)[0].map((column, at) => exactly(owner, `column ${at + 1}`, column));
  return sampleFacts(owner, text.startsWith('{"') ? jsonLines(text) : [JSON.parse(text)].flat());
}

/** Facts about the files that each export format writes, identified by file name. */
export async function exportFacts(formats: readonly string[]): Promise<Fact[]> {
  const rejected = ['records', 'csv'].map((format) => [format, '--outcome', 'rejected']);
  const facts: Fact[] = [];
  for (const args of [...formats.map((format) => [format]), ...rejected]) {
    const folder = tempFolder();
    await run(['export', '--output-dir', folder, '--format', ...args]);
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((each) =>
      each.includes('.'),
    )) {
      facts.push(...fileFacts(`${args[0]} export ${name}`, name, readFileSync(join(folder, name), 'utf8')));
    }
  }
  return facts;
}
