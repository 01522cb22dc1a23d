import { isTweetPage } from '../../../domain/records/containers/api-pages.ts';
import { markUnreadable } from '../../../domain/records/rejection.ts';
import type { Cursor, Piece } from '../cursor.ts';
import { endByLayout, endByPunctuation } from './recovery.ts';
import { type Extent, JsonScanner } from './scanner.ts';
import { isListName, isWrapper, memberAt } from './wrapper.ts';

// Commas between records are optional. The last three bytes are a byte-order mark, where files were joined.
const NEXT_VALUE = /[^ \t\r\n,\xef\xbb\xbf]/;

// How much to have in view to judge what comes next, and what lies behind a broken record.
const NEAR = 4096;
const FAR = 65_536;

/** Splits JSON into records: lists, lists wrapped in an object, and objects one after another, as in JSON Lines. */
export async function* readJsonRecords(cursor: Cursor): AsyncGenerator<Piece> {
  let afterRecord = false;
  for (;;) {
    if (afterRecord) for (let piece = takePlainLine(cursor); piece; piece = takePlainLine(cursor)) yield piece;
    await cursor.passUntil(NEXT_VALUE);
    if (!cursor.text) return;
    if (cursor.text[0] === '[' && (await opensList(cursor, afterRecord))) {
      yield* readList(cursor);
    } else if (cursor.text[0] === '{') {
      const extent = await scanValue(cursor, new JsonScanner());
      if (!afterRecord && (await opensWrapper(cursor, extent))) {
        yield* readWrapper(cursor);
      } else {
        const piece = await takeObject(cursor, extent);
        // A page of tweets is no record: the next one may be a plain wrapper.
        afterRecord ||=
          extent?.whole === true && !/^\{\s*"data"\s*:\s*\[/.test(piece.value.toString('latin1', 0, NEAR));
        yield piece;
      }
    } else {
      yield await cursor.takeLine();
    }
  }
}

/** The usual line of JSON Lines, taken with no waiting: a whole object that is in the window, and alone on its line. */
function takePlainLine(cursor: Cursor): Piece | undefined {
  const { text } = cursor;
  const start = text[0] === '\r' ? 2 : 1;
  if (!text.startsWith('\n{"', start - 1)) return undefined;
  const extent = new JsonScanner(start).scan(text);
  if (!extent?.whole || (text[extent.end] !== '\n' && text[extent.end] !== '\r')) return undefined;
  cursor.pass(start);
  return cursor.take(extent.end - start);
}

function scanValue(cursor: Cursor, scanner: JsonScanner): Promise<Extent | undefined> {
  return cursor.find((text) => scanner.scan(text));
}

async function opensWrapper(cursor: Cursor, extent: Extent | undefined): Promise<boolean> {
  const whole = extent?.whole ? cursor.text.slice(0, extent.end) : '';
  if (isJson(whole)) return isWrapper(whole) && !isTweetPage(JSON.parse(whole));
  await cursor.fill((extent?.end ?? 0) + FAR);
  return isWrapper(cursor.text);
}

/** Tells a list of records from a line of JSON Lines that happens to start with a bracket. */
async function opensList(cursor: Cursor, afterRecord: boolean): Promise<boolean> {
  await cursor.fill(NEAR);
  if (afterRecord) return /^\[\s*\{/.test(cursor.text) && !/^\[[ \t]*[\r\n]+\{/.test(cursor.text);
  if (/^\[\s*\{/.test(cursor.text)) return true;
  const [line, next] = (await cursor.find((text) => /^[^\r\n]*(?=[\r\n]\s*(\S))/.exec(text) ?? undefined)) ?? [''];
  if (next === undefined && !cursor.ended) return !/^\[\s*\[/.test(cursor.text);
  return next !== '{' || line.trimEnd().endsWith(',');
}

/** Takes an object that is in no list. When it is broken, the damage ends with its line or its indented block. */
async function takeObject(cursor: Cursor, extent: Extent | undefined): Promise<Piece> {
  const indented = /^\{[ \t]*[\r\n]+[ \t]+"/.test(cursor.text);
  if (extent?.whole && !indented) {
    const next = await cursor.find((text) => /[^ \t,]/.exec(text.slice(extent.end))?.[0]);
    const endsLine = next === undefined || next === '\r' || next === '\n';
    if (endsLine || ('{[\xef'.includes(next) && isJson(cursor.text.slice(0, extent.end))))
      return cursor.take(extent.end);
  }
  if (!indented) return cursor.takeLine();
  if (extent?.whole && !(await endsTooEarly(cursor, extent.end))) return cursor.take(extent.end);
  const { column } = cursor;
  const end = await cursor.find((text) => endByLayout(text, column));
  return end !== undefined ? cursor.take(end) : takeUnended(cursor);
}

/** Returns whether the list was closed. */
async function* readList(cursor: Cursor): AsyncGenerator<Piece, boolean> {
  let { line } = cursor;
  cursor.pass(1);
  for (;;) {
    await cursor.passUntil(NEXT_VALUE);
    if (!cursor.text) {
      yield cutShort(cursor);
      return false;
    }
    if (cursor.text[0] === ']') {
      cursor.pass(1);
      return true;
    }
    const extent = await scanValue(cursor, new JsonScanner());
    const whole = extent?.whole && !(await endsTooEarly(cursor, extent.end));
    yield whole ? cursor.take(extent.end) : await takeBroken(cursor, cursor.line > line, extent);
    if (!whole && cursor.ended && !cursor.text) return false;
    line = cursor.line;
  }
}

/** A stray brace, or one in a string that lost a quote, makes an object look whole before its end. */
async function endsTooEarly(cursor: Cursor, end: number): Promise<boolean> {
  if (cursor.text[0] !== '{') return false;
  await cursor.fill(end + NEAR);
  const after = cursor.text.slice(end, end + NEAR);
  if (/^\s*(\]|,\s*\{\s*"\w+"\s*:|$)/.test(after)) return false;
  return /^\s*(\}|,\s*"[^"\r\n]*"\s*:)/.test(after) || !isJson(cursor.text.slice(0, end));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Takes an element that is broken or has no end in sight, and stops before the next one. */
async function takeBroken(cursor: Cursor, startsLine: boolean, extent: Extent | undefined): Promise<Piece> {
  const { column } = cursor;
  const byLayout = startsLine ? await cursor.find((text) => endByLayout(text, column)) : undefined;
  if (byLayout !== undefined) {
    if (/[\r\n]\s*\S/.test(cursor.text.slice(0, byLayout))) return cursor.take(byLayout);
    // A single line may hold several elements.
    return cursor.take(Math.min(byLayout, endByPunctuation(cursor.text.slice(0, byLayout + NEAR)) ?? byLayout));
  }
  // What is sound as far as the window goes is only large.
  if (!extent && !cursor.ended) return takeUnended(cursor);
  await cursor.fill((extent?.end ?? 0) + FAR);
  const end = await cursor.find(endByPunctuation);
  return end !== undefined ? cursor.take(end) : takeUnended(cursor);
}

/** Keeps what the window holds of a value, and passes the rest of it without keeping it. */
async function takeUnended(cursor: Cursor): Promise<Piece> {
  const piece = { value: Buffer.from(cursor.text, 'latin1'), line: cursor.line };
  const scanner = new JsonScanner();
  let extent = scanner.scan(cursor.text);
  if (extent) return cursor.take(cursor.text.length);
  while (!extent) {
    scanner.at -= cursor.text.length;
    cursor.pass(cursor.text.length);
    if (!(await cursor.extend())) return piece;
    extent = scanner.scan(cursor.text);
  }
  cursor.pass(extent.end);
  return piece;
}

/** Reads every list of objects in a wrapper. Its other members describe the file and are not records. */
async function* readWrapper(cursor: Cursor): AsyncGenerator<Piece> {
  cursor.pass(1);
  for (let depth = 1; depth > 0; ) {
    await cursor.passUntil(NEXT_VALUE);
    await cursor.fill(NEAR);
    const member = memberAt(cursor.text, 0);
    if (cursor.text[0] === '}') {
      cursor.pass(1);
      depth--;
    } else if (!member) {
      yield cursor.text ? await cursor.takeLine() : cutShort(cursor);
      return;
    } else {
      cursor.pass(member.start);
      const holdsRecords = isListName(member.name) || /^\[\s*\{/.test(cursor.text);
      if (holdsRecords && cursor.text[0] === '[') {
        if (!(yield* readList(cursor))) return;
      } else if (holdsRecords && cursor.text[0] === '{') {
        cursor.pass(1);
        depth++;
      } else {
        const extent = await scanValue(cursor, new JsonScanner());
        if (extent?.whole) cursor.pass(extent.end);
        else yield extent ? await cursor.takeLine() : await takeUnended(cursor);
        if (!extent?.whole && cursor.ended && !cursor.text) return;
      }
    }
  }
}

function cutShort(cursor: Cursor): Piece {
  return { value: markUnreadable('cut-short', Buffer.alloc(0)), line: cursor.line };
}
