// SaTScan's input files: a case file has a place, a count and a date on each line, and a coordinates file has a place,
// a latitude and a longitude. Further columns are ignored.
import { isUtf8 } from 'node:buffer';
import { parseNumber } from '../../../domain/records/fields.ts';
import type { Point } from '../../../domain/statistics/clusters/places.ts';
import { plainSigns } from '../../../domain/tables/cells/numbers.ts';
import { TableError } from '../../../domain/tables/table.ts';
import { readBytes } from '../bytes.ts';
import { Cursor } from '../cursor.ts';
import { decodeWindows1252 } from '../encoding.ts';
import { cannotRead } from '../failure.ts';
import type { TableFile } from './table-file.ts';

/** Cells are separated by spaces, or as in a CSV file. */
async function* linesOf(path: string): AsyncGenerator<{ cells: string[]; line: number }> {
  const bytes = readBytes(path);
  const cursor = new Cursor(bytes);
  try {
    for (await cursor.skipUntil(/[^\r\n]/); cursor.text; await cursor.skipUntil(/[^\r\n]/)) {
      const { value, line } = await cursor.takeLine();
      const text = (isUtf8(value) ? value.toString() : decodeWindows1252(value)).trim();
      const separator =
        [/[\t;|]/, /,(?!\d+(?:\s|$))/].find((each) => each.test(text) && text.split(each).length > 2) ??
        (/\s/.test(text) ? /\s+/ : /,/);
      const cells = text.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
      if (cells.some(Boolean)) yield { cells, line };
    }
  } finally {
    await bytes.return(undefined);
  }
}

export function openCaseFile(path: string): TableFile {
  let lines: { cells: string[]; line: number }[] | undefined;
  return {
    close: async () => {},
    async each(visit) {
      if (!lines) {
        lines = [];
        for await (const row of linesOf(path))
          if (lines.length > 0 || (/^\d/.test(row.cells[1] ?? '') && /\d/.test(row.cells[2] ?? ''))) lines.push(row);
      }
      for (const { cells, line } of lines) {
        const [place = '', count = '', date] = cells;
        if (!date) throw new TableError(`line ${line} does not have a place, a count and a date.`);
        visit({ cells: { place, count, date }, line });
      }
    },
  };
}

export async function readCoordinates(path: string): Promise<Map<string, Point>> {
  const points = new Map<string, Point>();
  let longitudeFirst = false;
  for await (const { cells, line } of linesOf(path)) {
    const numbers = cells.slice(1, 3).map((cell) => parseNumber(plainSigns(cell).replace(',', '.')));
    const [latitude, longitude] = longitudeFirst ? numbers.reverse() : numbers;
    if (points.size === 0 && (latitude === undefined || longitude === undefined)) {
      longitudeFirst ||= /^(lon|lng|x$)/i.test(cells[1] ?? '');
      continue;
    }
    if (latitude === undefined || longitude === undefined || Math.abs(latitude) > 90 || Math.abs(longitude) > 180)
      throw cannotRead(
        path,
        `line ${line} is not a place with its latitude and longitude. Cartesian coordinates are not supported.`,
      );
    const [id = ''] = cells;
    const earlier = points.get(id);
    if (earlier && (earlier.latitude !== latitude || earlier.longitude !== longitude))
      throw cannotRead(path, `line ${line} gives a place other coordinates than an earlier line. Keep one.`);
    points.set(id, { latitude, longitude });
  }
  if (points.size === 0)
    throw cannotRead(path, 'it has no places. Give a place, its latitude and its longitude on each line.');
  return points;
}
