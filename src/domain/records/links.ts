import { cleanText } from './text.ts';

const MAX_LINKS = 50;
// Ends at what can't be in an address, and where a Markdown link's label does.
const ADDRESS = /https?:\/\/(?:(?!\]\()[^\s<>"`“”\0，。])+/gi;
const END_PUNCTUATION = ".,;:!?'’*~";

/** The addresses written in a text, without the punctuation around them. One that was cut short is no link. */
export function linksInText(text: string): string[] {
  return (text.match(ADDRESS) ?? [])
    .filter((address) => !address.includes('…'))
    .map((address) => withoutPunctuation(address.replaceAll('\\_', '_')));
}

/** A bracket belongs to an address only if the address opened it. */
function withoutPunctuation(address: string): string {
  let end = address.length;
  let open = 0;
  for (const bracket of address.matchAll(/[()[\]]/g)) {
    open += '(['.includes(bracket[0]) ? 1 : -1;
    if (open >= 0) continue;
    end = bracket.index;
    break;
  }
  while (END_PUNCTUATION.includes(address.charAt(end - 1))) end--;
  return address.slice(0, end);
}

/** Each http or https address once, in order, without the record's own. */
export function usableLinks(addresses: string[], own: string[]): string[] {
  const links = new Set<string>();
  for (const address of addresses) {
    if (!own.includes(address) && /^https?:\/\//i.test(address) && URL.canParse(address)) links.add(cleanText(address));
    if (links.size === MAX_LINKS) break;
  }
  return [...links];
}
