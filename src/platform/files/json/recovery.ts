import { JsonScanner, skipSpace } from './scanner.ts';

const FIRST_KEY = /\{\s*("[^"\r\n]{0,200}")/y;
const MAX_NESTED_SIBLINGS = 100;

/**
 * Finds where a malformed value at the start of `text` ends, using indentation: before the next line that opens an
 * object indented no deeper than `column`, or that closes the enclosing list.
 */
export function endByLayout(text: string, column: number): number | undefined {
  for (const line of text.matchAll(/[\r\n]([ \t,]*)([{\]])/g)) {
    const indent = line[1]?.length ?? 0;
    if (line[2] === '{' ? indent <= Math.max(column, 1) : indent < column) return line.index;
  }
  return undefined;
}

/**
 * Like `endByLayout`, for a list on one line: the value ends before the next object that follows a comma and is not in
 * a list nested in the malformed value. The value's quotes can't be trusted, so brackets inside strings are counted
 * too.
 */
export function endByPunctuation(text: string): number | undefined {
  const firstKey = firstKeyAt(text, 0);
  let openLists = 0;
  for (const match of text.matchAll(/[[\]]|,\s*(?=\{\s*"[^"\r\n]{0,200}"\s*:)/g)) {
    const next = match.index + match[0].length;
    if (match[0] === '[') openLists++;
    else if (match[0] === ']') openLists--;
    else if (openLists <= 0 || (firstKeyAt(text, next) === firstKey && !isInNestedList(text, next))) return match.index;
  }
  return undefined;
}

function firstKeyAt(text: string, start: number): string | undefined {
  FIRST_KEY.lastIndex = start;
  return FIRST_KEY.exec(text)?.[1];
}

/** Whether the list that holds the object at `start` soon closes, with more of a record after it. */
function isInNestedList(text: string, start: number): boolean {
  let at = start;
  for (let sibling = 0; sibling < MAX_NESTED_SIBLINGS; sibling++) {
    const extent = new JsonScanner(at).scan(text);
    if (!extent?.complete) return false;
    at = skipSpace(text, extent.end);
    if (text[at] !== ',') return /^\]\s*(\]|,\s*["{]|\}\s*[,\]}])/.test(text.slice(at));
    at++;
  }
  return false;
}
