const LINE_FEED = 10;
const RETURN = 13;

/** `end` is the index of the line break after the row or, if `cells` is absent, of the quoting error. */
export interface Row {
  cells?: string[];
  end: number;
}

/**
 * Splits the CSV row at `start`. Returns undefined if the row continues past `text`, which can't happen once `ended` is
 * true. csv-parse is not used because it can't resume at the line after an unclosed quote, and so loses the rows that
 * follow.
 */
export function splitRow(text: string, start: number, separator: string, ended: boolean): Row | undefined {
  const cells: string[] = [];
  const separatorCode = separator.charCodeAt(0);
  const endsCell = (at: number): boolean => {
    if (at >= text.length) return true;
    const code = text.charCodeAt(at);
    return code === separatorCode || code === LINE_FEED || code === RETURN;
  };

  for (let at = start; ; at++) {
    const first = skipBlanks(text, at);
    if (text[first] === '"') {
      const close = closingQuote(text, first + 1);
      if (close < 0) return ended ? { end: text.length } : undefined;
      at = skipBlanks(text, close + 1);
      if (!endsCell(at)) return { end: at };
      cells.push(text.slice(first + 1, close).replaceAll('""', '"'));
    } else {
      const from = at;
      while (!endsCell(at)) at++;
      cells.push(text.slice(from, at));
    }
    if (at >= text.length && !ended) return undefined;
    if (text[at] !== separator) return { cells, end: at };
  }
}

/** The first quote from `from` on that is not one of a doubled pair, or -1. */
export function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function skipBlanks(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at++;
  return at;
}
