import { posix } from 'node:path';
import { truncateText } from '../../../domain/records/text.ts';
import type { Element, XmlParts } from './xml-parts.ts';

const MAX_SHEETS_SHOWN = 12;

interface Sheet {
  name: string;
  /** Its file in the archive. */
  part: string;
  hidden: boolean;
  hasData: boolean;
}

/** A workbook's sheets, in the order of their tabs. */
export async function sheetsOf(parts: XmlParts, book: Element[]): Promise<Sheet[]> {
  const links = await parts.named('xl/_rels/workbook.xml.rels', ['Relationship']);
  const targets = new Map(links.map(({ attributes }) => [attributes.Id, attributes.Target]));
  const sheets = new Map<string, Sheet>();
  for (const { attributes } of book.filter(({ name }) => name === 'sheet')) {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    const part = posix.resolve('/xl', targets.get(id) ?? '').slice(1);
    if (!parts.has(part) || sheets.has(part)) continue;
    const hidden = /hidden/i.test(attributes.state ?? '');
    sheets.set(part, { name: attributes.name ?? '', part, hidden, hasData: await hasValue(parts, part) });
  }
  return [...sheets.values()];
}

async function hasValue(parts: XmlParts, part: string): Promise<boolean> {
  for await (const batch of parts.elements(part)) {
    if (batch.some(({ text }) => text)) return true;
  }
  return false;
}

export function unreadWarning(read: Sheet | undefined, unread: Sheet[]): string {
  const named = ({ name, hidden }: Sheet): string =>
    JSON.stringify(truncateText(name, 40)) + (hidden ? ' (hidden)' : '');
  const more = unread.length > MAX_SHEETS_SHOWN ? ' and more' : '';
  return (
    `${read ? `only its sheet ${named(read)}` : 'no sheet'} is read, though there is data in ` +
    `${unread.slice(0, MAX_SHEETS_SHOWN).map(named).join(', ')}${more}. Save each sheet that you need as a file.`
  );
}
