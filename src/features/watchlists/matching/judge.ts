import type { OrdinaryWords } from '../../../domain/analysis/terms/ordinary-words.ts';
import type { SourceRecord } from '../../../domain/records/record.ts';
import type { Watchlist } from './definition.ts';
import { domainOf, isListed } from './domains.ts';
import { type FoundTerm, TermFinder } from './term-finder.ts';

export interface Verdict {
  matched: boolean;
  /** The first rule, in this order, that the post fails. */
  reason: 'repost' | 'no_link' | 'ignored_domains' | 'too_few_tags' | null;
  /** The distinct terms found, whether or not the post matched. */
  terms: FoundTerm[];
  /** The number of matches in the text, plus one for each term found only in the source's list of hashtags. */
  count: number;
  /** The links after `resolve` is applied. */
  links: string[];
  /** The distinct registrable domains. */
  domains: string[];
}

/** `resolve` returns a link's destination after redirects. */
export type Judge = (record: SourceRecord, resolve?: (link: string) => string) => Verdict;

function hasTags({ minTags, requireTags }: Watchlist, terms: readonly FoundTerm[]): boolean {
  const tags = new Set(terms.map(({ tag }) => tag));
  return tags.size >= minTags && requireTags.every((tag) => tags.has(tag));
}

export function compileWatchlist(list: Watchlist, ordinaryWords: OrdinaryWords): Judge {
  const finder = new TermFinder(list.terms, list.fuzzy ? ordinaryWords : undefined);
  const ignore = new Set(list.links.ignore);
  const only = new Set(list.links.only);
  const isWanted = (domain: string): boolean =>
    !isListed(domain, ignore) && (only.size === 0 || isListed(domain, only));

  function reasonOf(record: SourceRecord, terms: FoundTerm[], domains: string[]): Verdict['reason'] {
    if (list.skipReposts && record.repost) return 'repost';
    if (domains.length === 0 && (list.links.required || only.size > 0)) return 'no_link';
    if (domains.length > 0 && !domains.some(isWanted)) return 'ignored_domains';
    return hasTags(list, terms) ? null : 'too_few_tags';
  }

  return (record, resolve = (link) => link) => {
    const inText = finder.find(record.text);
    const named = new Set(inText);
    const repeats = inText.length - named.size;
    for (const hashtag of record.hashtags) for (const term of finder.find(`#${hashtag}`)) named.add(term);
    const terms = [...named];
    const links = [...new Set(record.links.map((link) => resolve(link)))];
    const domains = [...new Set(links.flatMap((link) => domainOf(link) ?? []))];
    const reason = reasonOf(record, terms, domains);
    return { matched: reason === null, reason, terms, count: terms.length + repeats, links, domains };
  };
}

/** Whether to follow the post's links: only if the post passes every rule that doesn't depend on their destinations. */
export function needsResolving(list: Watchlist, { reason, links, terms }: Verdict): boolean {
  return list.links.unshorten && reason !== 'repost' && links.length > 0 && hasTags(list, terms);
}
