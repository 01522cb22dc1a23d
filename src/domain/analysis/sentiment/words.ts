export const MAX_CHARACTERS = 1500;

const LINK = /(?:https?:\/\/|www\.)\S+/g;
const HANDLE = /(?:@|\b[ur]\/)\w+|\[name\]/gi;
const HASHTAG = /#\w+/g;
// A medical test result carries no sentiment, and "tested positive" is seldom good news.
const TEST_RESULT =
  /\b(?:(?:test(?:s|ed|ing)?|results?|came back|covid|hiv|false)(?: is| was| were| are)?[ -](?:positive|negative)|(?:positive|negative) (?:for|tests?|results?|cases?))\b/g;
const PIECE =
  /[:;=]['-]?(?:[()[\]|*]|[/\\dp](?![a-z\d]))|<\/?3|-_+-|\^_*\^|[\p{L}\d]+(?:'\p{L}+)?|\p{Extended_Pictographic}|\.\.|[.,;:!?]/gu;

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

/** The words, emoticons and punctuation at the start of a text, in lower case, without links and handles. */
export function cleanWords(text: string): string[] {
  const cleaned = text
    .slice(0, MAX_CHARACTERS)
    .replace(LINK, ' ')
    .replace(HANDLE, ' ')
    .replace(HASHTAG, (tag) => tag.replace(/([a-z])([A-Z])/g, '$1 $2'))
    .toLowerCase()
    .replace(TEST_RESULT, 'result')
    .replace(/[’‘`]/g, "'")
    .replace(/…/g, '..')
    .replace(/([a-z!?.])\1\1+/g, '$1$1')
    .replace(/\d\d+(?:[:.,]\d+)*|\d[:.,]\d+/g, '0');
  return (cleaned.match(PIECE) ?? []).map(
    (piece) => WORD_FOR_EMOTICON.get(piece) ?? (piece.includes("'") ? piece.replace("'", '') : piece),
  );
}
