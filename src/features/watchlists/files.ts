import { readdirSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { UsageError } from '../../domain/errors.ts';
import { readBytes } from '../../platform/files/bytes.ts';
import { packagePath } from '../../platform/package-path.ts';
import { parseWatchlist, type Watchlist } from './matching/definition.ts';

const MAX_MEGABYTES = 8;
const PRESETS = packagePath('data', 'watchlists');

export function presetNames(): string[] {
  return readdirSync(PRESETS)
    .flatMap((file) => file.match(/^(.+)\.yaml$/)?.[1] ?? [])
    .sort();
}

async function pathOf(nameOrPath: string): Promise<string> {
  if (presetNames().includes(nameOrPath)) return `${PRESETS}/${nameOrPath}.yaml`;
  const found = await stat(nameOrPath).catch(() => null);
  if (found && !found.isDirectory()) return nameOrPath;
  throw new UsageError(
    `${nameOrPath} is not a file or a preset. Give a YAML file, or one of ${presetNames().join(', ')}.`,
  );
}

/** A preset takes precedence over a file with the same name. Use `./name` for the file. */
export async function readWatchlist(nameOrPath: string): Promise<{ yaml: string; list: Watchlist }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readBytes(await pathOf(nameOrPath))) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20) {
      throw new UsageError(`${nameOrPath} is over ${MAX_MEGABYTES} MB. Check that it is a watchlist, or split it.`);
    }
  }
  const yaml = Buffer.concat(chunks).toString().replace(/\r\n?/g, '\n');
  const damaged = yaml.split('\n').findIndex((line) => line.includes('\ufffd') || line.includes('\0'));
  if (damaged >= 0)
    throw new UsageError(`${nameOrPath}, line ${damaged + 1}: this is not UTF-8. Save the file as UTF-8.`);
  return { yaml, list: parseWatchlist(yaml, nameOrPath) };
}
