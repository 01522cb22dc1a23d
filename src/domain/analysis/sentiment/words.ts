import { NOT_ASCII } from '../terms/tokens.ts';

export const MAX_CHARACTERS = 1500;

const LINK = /(?:https?:\/\/|www\.)\S+/g;
const HANDLE = /(?:@|\b[ur]\/)\w+|\[name\]/gi;
const HASHTAG = /#\w+/g;
// A medical test result carries no sentiment, and "tested positive" is seldom good news.
const TEST_RESULT =
  /\b(?:(?:test(?:s|ed|ing)?|results?|came back|covid|hiv|false)(?: is| was| were| are)?[ -](?:positive|negative)|(?:positive|negative) (?:for|tests?|results?|cases?))\b/g;
const PIECE =
  /[:;=]['-]?(?:[()[\]|*]|[/\\dp](?![a-z\d]))|<\/?3|-_+-|\^_*\^|[\p{L}\d]+(?:'\p{L}+)?|\p{Extended_Pictographic}|\.\.|[.,;:!?]/gu;
/** The same for a text in ASCII and lower case, and much quicker. */
const ASCII_PIECE = new RegExp(
  PIECE.source.replace('[\\p{L}', '[a-z').replace('\\p{L}', '[a-z]').replace('|\\p{Extended_Pictographic}', ''),
  'g',
);

// The training sets have few emoji, so each is mapped to a word or emoticon that they do contain.
const EMOTICONS: Record<string, string> = {
  ':)': ":-) =) :] =] :') ^_^ ^^ :* :-* 🙂 😊 ☺ 😀 😃 😄 😁 😆 😇 😎 🤗 😌 😋 👍 👏 🙌 👌 💪 🎉 🥳 🎊 ✨ 💯",
  ':(': ":-( =( :[ :'( ;( </3 🙁 ☹ 😞 😔 😟 😢 😭 😥 😓 😩 😫 😣 😖 😰 😨 💔 🤒 🤕 🤧",
  ':/': ':-/ :\\ =/ :| -_- -__- 😕 😒 🙄 😑 😐 🤦',
  ':d': ':-d =d',
  ';)': ';-) ;d ;p :p :-p 😉 😜 😛 😝',
  love: '<3 ❤ ♥ 😍 🥰 😘 🤩 💕 💖 💗 💓 💞 💙 💚 💛 💜 🧡',
  lol: '😂 🤣',
  hate: '😠 😡 🤬 😤 👎 🖕',
  disgusting: '🤢 🤮 💩',
};
const WORD_FOR_EMOTICON = new Map(
  Object.entries(EMOTICONS).flatMap(([word, faces]) => faces.split(' ').map((face) => [face, word] as const)),
);

/** Whether any character, in either case, comes three times in a row. A pattern takes several times as long to tell. */
export function hasTriple(text: string): boolean {
  for (let at = 2; at < text.length; at++) {
    const code = text.charCodeAt(at) | 32;
    if (code === (text.charCodeAt(at - 1) | 32) && code === (text.charCodeAt(at - 2) | 32)) return true;
  }
  return false;
}

/** The words, emoticons and punctuation at the start of a text, in lower case, without links and handles. */
export function cleanWords(text: string): string[] {
  // Most texts have nothing for the slower patterns to find, which a plain search shows sooner.
  let plain = text.slice(0, MAX_CHARACTERS).replace(LINK, ' ');
  if (/[@/[]/.test(plain)) plain = plain.replace(HANDLE, ' ');
  plain = plain.replace(HASHTAG, (tag) => tag.replace(/([a-z])([A-Z])/g, '$1 $2')).toLowerCase();
  if (plain.includes('tive')) plain = plain.replace(TEST_RESULT, 'result');
  plain = plain.replace(/[’‘`]/g, "'").replace(/…/g, '..');
  if (hasTriple(plain)) plain = plain.replace(/([a-z!?.])\1\1+/g, '$1$1');
  const cleaned = plain.replace(/\d\d+(?:[:.,]\d+)*|\d[:.,]\d+/g, '0');
  return (cleaned.match(NOT_ASCII.test(cleaned) ? PIECE : ASCII_PIECE) ?? []).map((piece) => {
    const first = piece.charCodeAt(0);
    const face = first >= 97 && first <= 122 ? undefined : WORD_FOR_EMOTICON.get(piece);
    return face ?? (piece.includes("'") ? piece.replace("'", '') : piece);
  });
}
