import { Parser } from 'htmlparser2';

const INLINE_TAGS = new Set('a abbr b cite code em font i mark small span strong sub sup u'.split(' '));
const HIDDEN_TAGS = new Set(['script', 'style']);

/** The visible text of this HTML, on one line. */
export function stripMarkup(html: string): string {
  let text = '';
  let hidden = false;
  const handleTag = (name: string, opens: boolean): void => {
    if (HIDDEN_TAGS.has(name)) hidden = opens;
    if (!INLINE_TAGS.has(name)) text += ' ';
  };
  new Parser(
    {
      onopentagname: (name) => handleTag(name, true),
      onclosetag: (name) => handleTag(name, false),
      ontext: (chunk) => {
        if (!hidden) text += chunk;
      },
    },
    { recognizeCDATA: true },
  ).end(html);
  return text.replace(/\s+/g, ' ').trim();
}
