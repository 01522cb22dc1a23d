import { fromSerial } from '../../../domain/tables/cells/dates.ts';
import { LOOKAHEAD } from '../cursor.ts';
import { cannotRead } from '../failure.ts';
import { sheetsOf, unreadWarning } from './sheets.ts';
import { type Element, XmlParts } from './xml-parts.ts';

const WORKBOOK = 'xl/workbook.xml';
const MAX_STRINGS_MIB = 128;
const MAX_COLUMNS = 16_384;
const DAYS_TO_1904 = 1462;
const BUILT_IN_DATE_FORMATS = ['14', '15', '16', '17', '22'];

/** Streams an xlsx file's first visible sheet with data as CSV, with its dates in ISO form. */
export async function* workbookAsCsv(
  source: string | Buffer,
  path: string,
  warn?: (warning: string) => void,
): AsyncGenerator<Buffer> {
  const parts = await XmlParts.open(source, path);
  try {
    const book = await parts.named(WORKBOOK, ['sheet', 'workbookPr']);
    const sheets = await sheetsOf(parts, book);
    if (sheets.length === 0)
      throw cannotRead(path, 'it is an archive, but not an xlsx workbook. Unpack it, or save it as CSV.');
    const withData = sheets.filter(({ hasData }) => hasData);
    const sheet = withData.find(({ hidden }) => !hidden);
    const unread = withData.filter((other) => other !== sheet);
    if (unread.length > 0) warn?.(unreadWarning(sheet, unread));
    if (!sheet) return;

    const shift = book.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? '')) ? DAYS_TO_1904 : 0;
    const strings = await sharedStrings(parts);
    const isDate = await dateStyles(parts);
    const cellText = ({ t = 'n', s = '0' }: Element['attributes'], value: string): string => {
      if (t === 's') return (value && strings[Number(value)]) || '';
      if (t === 'b') return value === '1' ? 'true' : 'false';
      if (t !== 'n' || !value) return value;
      return (isDate[Number(s)] && fromSerial(Number(value) + shift)) || value;
    };
    yield* rowsOf(parts.elements(sheet.part), cellText, path);
  } finally {
    parts.close();
  }
}

async function* rowsOf(
  batches: AsyncIterable<Element[]>,
  cellText: (attributes: Element['attributes'], value: string) => string,
  path: string,
): AsyncGenerator<Buffer> {
  let cells: string[] = [];
  let value = '';
  let size = 0;
  let width = 0;
  for await (const batch of batches) {
    for (const element of batch) {
      if (element.name === 'v' || isText(element)) value += element.text;
      else if (element.name === 'c') {
        const column = columnOf(element.attributes.r) ?? cells.length;
        if (column >= MAX_COLUMNS) throw cannotRead(path, 'its sheet has too many columns. Save it as CSV.');
        const text = unescaped(cellText(element.attributes, value));
        cells[column] = text && `"${text.replaceAll('"', '""')}"`;
        size += text.length;
        value = '';
      } else if (element.name === 'row') {
        // A sheet leaves out the empty cells at the end of a row, which CSV must have.
        width = Math.max(width, cells.findLastIndex(Boolean) + 1);
        cells.length = width;
        yield Buffer.from(`${cells.join(',')}\n`);
        cells = [];
        size = 0;
      }
      if (size + value.length > LOOKAHEAD) throw cannotRead(path, 'a row of its sheet is too large. Shorten it.');
    }
  }
}

/** Text inside `rPh` is only a guide to pronunciation. */
function isText({ name, parent }: Element): boolean {
  return name === 't' && parent !== 'rPh';
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = reference?.match(/^[A-Z]+/)?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

async function sharedStrings(parts: XmlParts): Promise<string[]> {
  const strings: string[] = [];
  let text = '';
  for await (const batch of parts.elements('xl/sharedStrings.xml', MAX_STRINGS_MIB)) {
    for (const element of batch) {
      if (isText(element)) text += element.text;
      if (element.name !== 'si') continue;
      strings.push(text);
      text = '';
    }
  }
  return strings;
}

/** For each cell style, whether it shows a number as a date. */
async function dateStyles(parts: XmlParts): Promise<boolean[]> {
  const elements = await parts.named('xl/styles.xml', ['numFmt', 'xf']);
  const formats = new Set<string | undefined>(BUILT_IN_DATE_FORMATS);
  for (const { parent, attributes } of elements) {
    const code = attributes.formatCode?.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, '') ?? '';
    if (parent === 'numFmts' && /[dy]/i.test(code)) formats.add(attributes.numFmtId);
  }
  return elements
    .filter(({ parent }) => parent === 'cellXfs')
    .map(({ attributes }) => formats.has(attributes.numFmtId));
}
