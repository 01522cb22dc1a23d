export const MAX_CHARACTERS = 1500;

const LINK = /(?:https?:\/\/|www\.)\S+/g;
const HANDLE = /(?:@|\b[ur]\/)\w+|\[name\]/gi;
const HASHTAG = /#\w+/g;
// A test's result is no mood, and "tested positive" is seldom good news.
const TEST_RESULT =
  /\b(?:(?:test(?:s|ed|ing)?|results?|came back|covid|hiv|false)(?: is| was| were| are)?[ -](?:positive|negative)|(?:positive|negative) (?:for|tests?|results?|cases?))\b/g;
const PIECE =
  /[:;=]['-]?(?:[()[\]|*]|[/\\dp](?![a-z\d]))|<\/?3|-_+-|\^_*\^|[\p{L}\d]+(?:'\p{L}+)?|\p{Extended_Pictographic}|\.\.|[.,;:!?]/gu;

// The training sets have few emoji, so each stands for a word that they do have.
const FACES: Record<string, string> = {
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
const STANDS_FOR = new Map(
  Object.entries(FACES).flatMap(([word, faces]) => faces.split(' ').map((face) => [face, word] as const)),
);

/** The words, faces and stops of a text's beginning, in lower case, without links and handles. */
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
    (piece) => STANDS_FOR.get(piece) ?? (piece.includes("'") ? piece.replace("'", '') : piece),
  );
}
