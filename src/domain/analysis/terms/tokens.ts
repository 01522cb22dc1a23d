export interface Token {
  /** An address is a URL, an e-mail address or an @handle: one token, so that the words inside it never match. */
  kind: 'word' | 'symbol' | 'address';
  /** Lower case, without accents. */
  folded: string;
  /** Offsets into the text, as `slice` takes them. */
  start: number;
  end: number;
  /** The separate words of a camel-case hashtag such as #FluSeason. */
  parts?: Token[];
}

// Every quantifier that can backtrack is bounded, which keeps the running time linear.
const URL_TAIL = String.raw`[^\s<>"\]]`;
const HOST = String.raw`[A-Za-z\d][\w\-]{0,62}(?:[.@][\w\-]{1,63}){0,4}`;
const ADDRESS = [
  String.raw`(?:[Hh][Tt][Tt][Pp][Ss]?://|[Ww]{3}\.)${URL_TAIL}+`,
  String.raw`${HOST}\.(?:[a-z]{2,3}/${URL_TAIL}*|(?:com|org|net|gov|edu)\b)`,
  String.raw`@\w+(?:(?:\.[\w\-]{1,63}){2,4})?`,
].join('|');

// Chinese and Japanese have no spaces between words, so each character is treated as a word.
const UNSPACED = String.raw`[\u3040-\u30ff\u3400-\u9fff]`;
const LETTER = String.raw`[[\p{L}\p{N}]--${UNSPACED}]`;
const LETTERS = String.raw`${LETTER}[${LETTER}\p{M}\u00ad]*`;
// "I'll" and "don't" are one word each, but "flu's" yields "flu".
const WORD = String.raw`${LETTERS}(?:['’](?![Ss]\b)${LETTERS}){0,3}|${UNSPACED}`;

// A hyphen that joins two words counts as a space. A blank line ends a phrase, as punctuation does.
const JOINER = String.raw`(?<=\S)[\-\u2010\u2011\u2013](?=${LETTER})`;
const SYMBOL = String.raw`\n\r?\n|(?!${JOINER})[^\s_\p{M}\p{Cf}]`;

const TOKEN = new RegExp(`(${ADDRESS})|(${WORD})|${SYMBOL}`, 'gv');
export const NOT_ASCII = /[^\0-\x7f]/;

function fold(written: string): string {
  if (!NOT_ASCII.test(written)) return written.toLowerCase();
  // Converting to upper case first makes "ß" and "SS" equal.
  return written
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f]|\u00ad|\ufe0f/g, '')
    .replaceAll('’', "'");
}

const WORD_START = /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})/u;

function partsOf(hashtag: string, offset: number): Token[] {
  let end = offset;
  return hashtag.split(WORD_START).map((part) => {
    end += part.length;
    return { kind: 'word', folded: fold(part), start: end - part.length, end };
  });
}

const isLowerCase = (code: number): boolean => code >= 97 && code <= 122;
const isUpperCase = (code: number): boolean => code >= 65 && code <= 90;

/** Fast path: most tokens are ASCII letters between spaces, and are found several times faster without `TOKEN`. */
function plainWordAt(text: string, start: number): Token | undefined {
  let hasCapital = false;
  let end = start;
  for (; end < text.length && text[end] !== ' '; end++) {
    const code = text.charCodeAt(end);
    if (isUpperCase(code)) hasCapital = true;
    else if (!isLowerCase(code)) return undefined;
  }
  if (end === start) return undefined;
  const written = text.slice(start, end);
  return { kind: 'word', folded: hasCapital ? written.toLowerCase() : written, start, end };
}

function tokenFrom(text: string, from: number): Token | undefined {
  const plain = from === 0 ? plainWordAt(text, 0) : text[from] === ' ' && plainWordAt(text, from + 1);
  if (plain) return plain;

  TOKEN.lastIndex = from;
  const found = TOKEN.exec(text);
  if (!found) return undefined;
  const kind = found[2] ? 'word' : found[1] ? 'address' : 'symbol';
  const token: Token = { kind, folded: fold(found[0]), start: found.index, end: TOKEN.lastIndex };
  if (kind === 'word' && text[found.index - 1] === '#' && WORD_START.test(found[0])) {
    token.parts = partsOf(found[0], found.index);
  }
  return token;
}

/** For names and labels, which would push the text of the record being read out of the cache of `tokenize`. */
export function tokenizeUncached(text: string): Token[] {
  const tokens: Token[] = [];
  let from = 0;
  while (from < text.length) {
    const token = tokenFrom(text, from);
    if (!token) break;
    tokens.push(token);
    from = token.end;
  }
  return tokens;
}

let last: { text: string; tokens: readonly Token[] } = { text: '', tokens: [] };

/** Caches the last result, since several rules often tokenize the same record in turn. */
export function tokenize(text: string): readonly Token[] {
  if (text === '') return [];
  if (text !== last.text) last = { text, tokens: tokenizeUncached(text) };
  return last.tokens;
}
