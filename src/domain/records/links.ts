import { cleanText } from './text.ts';

const MAX_LINKS = 50;
// A URL ends at a character that it can't contain, or at the end of a Markdown link's label.
const ADDRESS = /https?:\/\/(?:(?!\]\()[^\s<>"`“”\0，。])+/gi;
const END_PUNCTUATION = ".,;:!?'’*~";

/** The URLs in a text, without surrounding punctuation. Truncated URLs are skipped. */
export function linksInText(text: string): string[] {
  return (text.match(ADDRESS) ?? [])
    .filter((address) => !address.includes('…'))
    .map((address) => withoutPunctuation(address.replaceAll('\\_', '_')));
}

/** A closing bracket is part of a URL only if the matching opening bracket is too. */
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

/** The distinct http and https URLs, in order, excluding the record's own. */
export function usableLinks(addresses: string[], own: string[]): string[] {
  const links = new Set<string>();
  for (const address of addresses) {
    if (!own.includes(address) && /^https?:\/\//i.test(address) && URL.canParse(address)) links.add(cleanText(address));
    if (links.size === MAX_LINKS) break;
  }
  return [...links];
}
