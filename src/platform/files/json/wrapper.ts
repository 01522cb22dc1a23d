import { normalizeFieldName } from '../../../domain/records/fields.ts';
import { ID_FIELDS } from '../../../domain/records/shapes/general.ts';
import { isContentField } from '../../../domain/records/shapes/index.ts';
import { JsonScanner } from './scanner.ts';

const LIST_NAMES = new Set(
  'articles comments complaints data docs entries items messages posts records releases response result results rows'.split(
    ' ',
  ),
);

// A feed or an API page may have a title, a type or a description, but not these.
const RECORD_ONLY_NAMES = new Set([...ID_FIELDS, 'text', 'selftext', 'body', 'original_data'].map(normalizeFieldName));

const KEY = /[\s,]*"((?:[^"\\\r\n]|\\.){0,1000})"\s*:\s*(?=\S)/y;

const SAMPLE_LENGTH = 65_536;

interface Member {
  name: string;
  /** Where its value starts. */
  start: number;
}

export function memberAt(text: string, at: number): Member | undefined {
  KEY.lastIndex = at;
  const key = KEY.exec(text)?.[1];
  return key === undefined ? undefined : { name: normalizeFieldName(key), start: KEY.lastIndex };
}

export function isListName(name: string): boolean {
  return LIST_NAMES.has(name);
}

/** Whether the object at `start` only wraps lists of records. `text` may end before the object does. */
export function isWrapper(text: string, start = 0): boolean {
  const members = membersOf(text, start);
  const scalars = members.filter((member) => !'[{'.includes(text.charAt(member.start)));
  if (scalars.some(({ name }) => RECORD_ONLY_NAMES.has(name))) return false;
  // The envelope of one tweet may have an `errors` list next to `data`.
  const data = members.find((member) => member.name === 'data' && text[member.start] === '{');
  if (data && ['id', 'text'].every((name) => membersOf(text, data.start).some((member) => member.name === name)))
    return false;
  const hasContent = scalars.some(({ name }) => isContentField(name));

  return members.some((member) => {
    const [, first] = /^\[\s*([{\]])/.exec(text.slice(member.start)) ?? [];
    if (!isListName(member.name)) {
      return !hasContent && first === '{' && hasContentField(text, member.start);
    }
    // An article with a `comments` list is still a record.
    if (hasContent && (member.name === 'comments' || first === ']')) return false;
    return first !== undefined || (start === 0 && text[member.start] === '{' && isWrapper(text, member.start));
  });
}

/** Uses only key names, because the list's first record may be malformed. */
function hasContentField(text: string, start: number): boolean {
  const list = text.slice(start, start + SAMPLE_LENGTH);
  const extent = new JsonScanner().scan(list);
  const keys = list.slice(0, extent?.complete ? extent.end : undefined).matchAll(/"([\w ]{1,40})"\s*:/g);
  return [...keys].some(([, key = '']) => isContentField(key));
}

function membersOf(text: string, start: number): Member[] {
  const members: Member[] = [];
  let member = memberAt(text, start + 1);
  while (member) {
    members.push(member);
    const extent = new JsonScanner(member.start).scan(text);
    member = extent?.complete ? memberAt(text, extent.end) : undefined;
  }
  return members;
}
