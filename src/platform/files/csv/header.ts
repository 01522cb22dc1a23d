import { isUtf8 } from 'node:buffer';
import type { Cursor } from '../cursor.ts';
import { decodeWindows1252 } from '../encoding.ts';
import type { ReadOptions } from '../options.ts';
import { knownColumns } from '../tables/columns.ts';
import type { Candidate, Header } from './header-line.ts';
import { splitRow } from './row.ts';
import { chooseTableHeader } from './table-header.ts';

const SEPARATORS = [',', '\t', ';', '|'];
const LINES_SEARCHED = 20;

/** Consumes the header, and any title lines above it, from the cursor's window. */
export function takeHeader(cursor: Cursor, options: ReadOptions): Header {
  const candidates: Candidate[] = [];
  let separators = SEPARATORS;
  for (const { 0: line, index } of cursor.text.matchAll(/[^\r\n]+/g)) {
    const declared = /^"?sep=([,\t;|:~])[\s,;|"]*$/i.exec(line)?.[1];
    if (declared) separators = [declared];
    if (declared || /^[\s,;|"]*$/.test(line)) continue;
    const splits = separators.map((separator) => candidateOf(line, separator, index + line.length, options));
    candidates.push(splits.reduce((best, next) => (next.columns.length > best.columns.length ? next : best)));
    if (candidates.length === LINES_SEARCHED) break;
  }
  const header =
    (options.table ? chooseTableHeader(candidates, options.table) : chooseHeader(candidates)) ??
    candidateOf('', ',', 0, options);
  cursor.skip(header.end);
  return header;
}

function candidateOf(line: string, separator: string, end: number, options: ReadOptions): Candidate {
  const columns = splitRow(line, 0, separator, true)?.cells ?? [line];
  const names = columns.map((column) => {
    const bytes = Buffer.from(column, 'latin1');
    return isUtf8(bytes) ? bytes.toString() : decodeWindows1252(bytes);
  });
  const filled = names.filter((name) => name.trim()).length;
  return { separator, columns, names, line, end, filled, known: knownColumns(names, options) };
}

/**
 * Picks the first line with a known column name. A title may contain one too, so a wider line with more of them wins.
 */
function chooseHeader(lines: Candidate[]): Candidate | undefined {
  const isData = ({ names }: Candidate): boolean => names.filter((name) => /^\d/.test(name)).length > 0;
  const named = lines.filter((line, index) => line.known > 0 && (index === 0 || line.known > 1 || !isData(line)));
  if (named.length === 0) return lines.find((line) => line.filled > 1 && !isData(line)) ?? lines[0];
  return named.reduce((best, next) => (next.known > best.known && next.filled > best.filled ? next : best));
}
