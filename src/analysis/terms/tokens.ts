export interface Token {
  /** An address is a URL, an e-mail address or an @handle: one token, so that the words inside it never match. */
  kind: 'word' | 'symbol' | 'address';
  /** Lower case, without accents. */
  folded: string;
  /** Offsets into the text, as `slice` takes them. */
  start: number;
  end: number;
  /** The words of a hashtag that marks them with capitals: #FluSeason. */
  parts?: Token[];
}

// Every repeat that can fail is bounded, so that no text takes more than linear time.
const URL_TAIL = String.raw`[^\s<>"\]]`;
const HOST = String.raw`[A-Za-z\d][\w\-]{0,62}(?:[.@][\w\-]{1,63}){0,4}`;
const ADDRESS = [
  String.raw`(?:[Hh][Tt][Tt][Pp][Ss]?://|[Ww]{3}\.)${URL_TAIL}+`,
  String.raw`${HOST}\.(?:[a-z]{2,3}/${URL_TAIL}*|(?:com|org|net|gov|edu)\b)`,
  String.raw`@\w+(?:(?:\.[\w\-]{1,63}){2,4})?`,
].join('|');

// Chinese and Japanese put no spaces between words, so each character stands for one.
const UNSPACED = String.raw`[\u3040-\u30ff\u3400-\u9fff]`;
const LETTER = String.raw`[[\p{L}\p{N}]--${UNSPACED}]`;
const LETTERS = String.raw`${LETTER}[${LETTER}\p{M}\u00ad]*`;
// "I'll" and "don't" are one word each, but "flu's" holds "flu".
const WORD = String.raw`${LETTERS}(?:['’](?![Ss]\b)${LETTERS}){0,3}|${UNSPACED}`;

// A hyphen that joins two words counts as a space. A blank line ends a phrase, as punctuation does.
const JOINER = String.raw`(?<=\S)[\-\u2010\u2011\u2013](?=${LETTER})`;
const SYMBOL = String.raw`\n\r?\n|(?!${JOINER})[^\s_\p{M}\p{Cf}]`;

const TOKEN = new RegExp(`(${ADDRESS})|(${WORD})|${SYMBOL}`, 'gv');
const NOT_ASCII = /[^\0-\x7f]/;

function fold(written: string): string {
  if (!NOT_ASCII.test(written)) return written.toLowerCase();
  // The trip through upper case makes "ß" and "SS" agree.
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

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const kind = found[2] ? 'word' : found[1] ? 'address' : 'symbol';
    const token: Token = { kind, folded: fold(found[0]), start: found.index, end: TOKEN.lastIndex };
    if (kind === 'word' && text[found.index - 1] === '#' && WORD_START.test(found[0])) {
      token.parts = partsOf(found[0], found.index);
    }
    tokens.push(token);
  }
  return tokens;
}
