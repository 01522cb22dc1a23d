import { isTweetPage } from '../../../domain/records/containers/api-pages.ts';
import { markUnreadable } from '../../../domain/records/rejection.ts';
import type { Cursor, RawRecord } from '../cursor.ts';
import { endByLayout, endByPunctuation } from './recovery.ts';
import { type Extent, JsonScanner } from './scanner.ts';
import { isListName, isWrapper, memberAt } from './wrapper.ts';

// Commas between records are optional. The last three bytes are a byte-order mark, found where files were concatenated.
const NEXT_VALUE = /[^ \t\r\n,\xef\xbb\xbf]/;

// How many bytes to buffer: NEAR to decide what comes next, FAR to see what follows a malformed record.
const NEAR = 4096;
const FAR = 65_536;

/** Splits JSON into records: lists, lists wrapped in an object, and objects one after another, as in JSON Lines. */
export async function* readJsonRecords(cursor: Cursor): AsyncGenerator<RawRecord> {
  let afterRecord = false;
  for (;;) {
    if (afterRecord) for (let raw = takePlainLine(cursor); raw; raw = takePlainLine(cursor)) yield raw;
    await cursor.skipUntil(NEXT_VALUE);
    if (!cursor.text) return;
    if (cursor.text[0] === '[' && (await opensList(cursor, afterRecord))) {
      yield* readList(cursor);
    } else if (cursor.text[0] === '{') {
      const extent = await scanValue(cursor, new JsonScanner());
      if (!afterRecord && (await opensWrapper(cursor, extent))) {
        yield* readWrapper(cursor);
      } else {
        const raw = await takeObject(cursor, extent);
        // A page of tweets does not count as a record, because the next page may be a plain wrapper.
        afterRecord ||=
          extent?.complete === true && !/^\{\s*"data"\s*:\s*\[/.test(raw.value.toString('latin1', 0, NEAR));
        yield raw;
      }
    } else {
      yield await cursor.takeLine();
    }
  }
}

/**
 * Synchronous fast path for a typical JSON Lines line: a complete object that is in the window and alone on its line.
 */
function takePlainLine(cursor: Cursor): RawRecord | undefined {
  const { text } = cursor;
  const start = text[0] === '\r' ? 2 : 1;
  if (!text.startsWith('\n{"', start - 1)) return undefined;
  const extent = new JsonScanner(start).scan(text);
  if (!extent?.complete || (text[extent.end] !== '\n' && text[extent.end] !== '\r')) return undefined;
  cursor.skip(start);
  return cursor.take(extent.end - start);
}

function scanValue(cursor: Cursor, scanner: JsonScanner): Promise<Extent | undefined> {
  return cursor.find((text) => scanner.scan(text));
}

async function opensWrapper(cursor: Cursor, extent: Extent | undefined): Promise<boolean> {
  const complete = extent?.complete ? cursor.text.slice(0, extent.end) : '';
  if (isJson(complete)) return isWrapper(complete) && !isTweetPage(JSON.parse(complete));
  await cursor.fill((extent?.end ?? 0) + FAR);
  return isWrapper(cursor.text);
}

/** Distinguishes a list of records from a line of JSON Lines that happens to start with a bracket. */
async function opensList(cursor: Cursor, afterRecord: boolean): Promise<boolean> {
  await cursor.fill(NEAR);
  if (afterRecord) return /^\[\s*\{/.test(cursor.text) && !/^\[[ \t]*[\r\n]+\{/.test(cursor.text);
  if (/^\[\s*\{/.test(cursor.text)) return true;
  const [line, next] = (await cursor.find((text) => /^[^\r\n]*(?=[\r\n]\s*(\S))/.exec(text) ?? undefined)) ?? [''];
  if (next === undefined && !cursor.ended) return !/^\[\s*\[/.test(cursor.text);
  return next !== '{' || line.trimEnd().endsWith(',');
}

/** Consumes an object outside any list. If it is malformed, it is taken to end with its line or its indented block. */
async function takeObject(cursor: Cursor, extent: Extent | undefined): Promise<RawRecord> {
  const indented = /^\{[ \t]*[\r\n]+[ \t]+"/.test(cursor.text);
  if (extent?.complete && !indented) {
    const next = await cursor.find((text) => /[^ \t,]/.exec(text.slice(extent.end))?.[0]);
    const endsLine = next === undefined || next === '\r' || next === '\n';
    if (endsLine || ('{[\xef'.includes(next) && isJson(cursor.text.slice(0, extent.end))))
      return cursor.take(extent.end);
  }
  if (!indented) return cursor.takeLine();
  if (extent?.complete && !(await endsTooEarly(cursor, extent.end))) return cursor.take(extent.end);
  const { column } = cursor;
  const end = await cursor.find((text) => endByLayout(text, column));
  return end !== undefined ? cursor.take(end) : takeUnterminated(cursor);
}

/** Returns whether the list was closed. */
async function* readList(cursor: Cursor): AsyncGenerator<RawRecord, boolean> {
  let { line } = cursor;
  cursor.skip(1);
  for (;;) {
    await cursor.skipUntil(NEXT_VALUE);
    if (!cursor.text) {
      yield truncationMarker(cursor);
      return false;
    }
    if (cursor.text[0] === ']') {
      cursor.skip(1);
      return true;
    }
    const extent = await scanValue(cursor, new JsonScanner());
    const complete = extent?.complete && !(await endsTooEarly(cursor, extent.end));
    yield complete ? cursor.take(extent.end) : await takeBroken(cursor, cursor.line > line, extent);
    if (!complete && cursor.ended && !cursor.text) return false;
    line = cursor.line;
  }
}

/** An extra brace, or a brace in a string with a missing quote, makes an object look complete before its real end. */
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

/** Consumes a list element that is malformed or does not end within the window, and stops before the next element. */
async function takeBroken(cursor: Cursor, startsLine: boolean, extent: Extent | undefined): Promise<RawRecord> {
  const { column } = cursor;
  const byLayout = startsLine ? await cursor.find((text) => endByLayout(text, column)) : undefined;
  if (byLayout !== undefined) {
    if (/[\r\n]\s*\S/.test(cursor.text.slice(0, byLayout))) return cursor.take(byLayout);
    // A single line may hold several elements.
    return cursor.take(Math.min(byLayout, endByPunctuation(cursor.text.slice(0, byLayout + NEAR)) ?? byLayout));
  }
  // An element that is valid up to the end of the window is just large, not malformed.
  if (!extent && !cursor.ended) return takeUnterminated(cursor);
  await cursor.fill((extent?.end ?? 0) + FAR);
  const end = await cursor.find(endByPunctuation);
  return end !== undefined ? cursor.take(end) : takeUnterminated(cursor);
}

/** Keeps the part of a value that is in the window, and skips the rest. */
async function takeUnterminated(cursor: Cursor): Promise<RawRecord> {
  const raw = { value: Buffer.from(cursor.text, 'latin1'), line: cursor.line };
  const scanner = new JsonScanner();
  let extent = scanner.scan(cursor.text);
  if (extent) return cursor.take(cursor.text.length);
  while (!extent) {
    scanner.at -= cursor.text.length;
    cursor.skip(cursor.text.length);
    if (!(await cursor.extend())) return raw;
    extent = scanner.scan(cursor.text);
  }
  cursor.skip(extent.end);
  return raw;
}

/** Reads every list of objects in a wrapper. Its other members describe the file and are not records. */
async function* readWrapper(cursor: Cursor): AsyncGenerator<RawRecord> {
  cursor.skip(1);
  for (let depth = 1; depth > 0; ) {
    await cursor.skipUntil(NEXT_VALUE);
    await cursor.fill(NEAR);
    const member = memberAt(cursor.text, 0);
    if (cursor.text[0] === '}') {
      cursor.skip(1);
      depth--;
    } else if (!member) {
      yield cursor.text ? await cursor.takeLine() : truncationMarker(cursor);
      return;
    } else {
      cursor.skip(member.start);
      const holdsRecords = isListName(member.name) || /^\[\s*\{/.test(cursor.text);
      if (holdsRecords && cursor.text[0] === '[') {
        if (!(yield* readList(cursor))) return;
      } else if (holdsRecords && cursor.text[0] === '{') {
        cursor.skip(1);
        depth++;
      } else {
        const extent = await scanValue(cursor, new JsonScanner());
        if (extent?.complete) cursor.skip(extent.end);
        else yield extent ? await cursor.takeLine() : await takeUnterminated(cursor);
        if (!extent?.complete && cursor.ended && !cursor.text) return;
      }
    }
  }
}

function truncationMarker(cursor: Cursor): RawRecord {
  return { value: markUnreadable('cut-short', Buffer.alloc(0)), line: cursor.line };
}
