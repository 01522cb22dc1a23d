import { escapeText } from 'entities/escape';
import { type AnyFeed, type AtomFeed, parseFeed } from 'feedsmith';
import { TocsinError } from '../../errors.ts';
import { stripMarkup } from '../markup.ts';

interface Item {
  guid?: string;
  title?: string;
  link?: string;
  published?: string;
  summary?: string;
  author?: string;
}

/** The items of an RSS 1.0, RSS 2.0 or Atom feed. Relative links resolve against `address`, or else the feed's link. */
export function feedRecords(xml: string, address?: string): object[] {
  const { home, items } = readFeed(xml);
  const base = address ?? home;
  const records = items.map(({ guid, title, link, published, summary, author }) => {
    const url = link && !URL.canParse(link) && URL.canParse(link, base) ? new URL(link, base).href : link;
    // Blank fields are kept, because the parser recognises a feed item by its field names.
    return {
      guid: guid ? uniqueGuid(guid, url ?? home) : '',
      title: title ?? '',
      link: url ?? '',
      published: published ?? '',
      summary: summary ?? '',
      author: author ?? '',
    };
  });
  return withOwnGuids(records);
}

/** Some feeds give different stories one guid, or one link and no guid. Each then gets a guid of its own. */
function withOwnGuids(items: Required<Item>[]): Required<Item>[] {
  const sharing = new Map<string, { links: Set<string>; titles: Set<string> }>();
  for (const { guid, link, title } of items) {
    const { links, titles } = sharing.get(guid || link) ?? { links: new Set<string>(), titles: new Set<string>() };
    sharing.set(guid || link, { links: links.add(link), titles: titles.add(title) });
  }
  return items.map((item) => {
    const id = item.guid || item.link;
    const { links, titles } = sharing.get(id) ?? {};
    // A site's front page is no story's guid, even while the feed has only one story.
    const isFrontPage = /^https?:\/\/[^/?#]+\/?$/.test(id) && item.link !== '' && item.link !== id;
    if (!id || (titles?.size === 1 && !isFrontPage)) return item;
    const hasOwnLink = item.link !== id && (links?.size ?? 0) >= (titles?.size ?? 0);
    return { ...item, guid: `${id} ${hasOwnLink ? item.link : item.title}` };
  });
}

/** A guid that is not a URI, such as `1042`, is unique only within its site. */
function uniqueGuid(guid: string, site: string | undefined): string {
  return URL.canParse(guid) || !site || !URL.canParse(site) ? guid : `${new URL(site).host}/${guid}`;
}

function readFeed(xml: string): { home?: string; items: Item[] } {
  const { format, feed } = parse(xml);
  if (format === 'atom') return { home: pageOf(feed.links), items: (feed.entries ?? []).map(atomItem) };
  if (format === 'json') throw new TocsinError('This is a JSON Feed. Use its RSS or Atom version.');
  const items = (feed.items ?? []).map((item) => ({
    guid: ('guid' in item ? item.guid?.value : undefined) ?? ('rdf' in item ? item.rdf?.about : undefined),
    title: item.title,
    link: item.link,
    published: ('pubDate' in item ? item.pubDate : undefined) ?? item.dc?.dates?.[0],
    summary: item.description ?? item.content?.encoded,
    author: item.dc?.creators?.[0],
  }));
  return { home: feed.link, items };
}

function parse(xml: string): AnyFeed {
  try {
    return parseFeed(xml);
  } catch {
    const found = /<(!doctype )?html/i.test(xml.slice(0, 1024)) ? 'HTML in place of a feed' : 'no readable feed';
    throw new TocsinError(`Found ${found}. Provide a complete RSS or Atom document.`);
  }
}

function atomItem(entry: AtomFeed.Entry<string>): Item {
  return {
    guid: entry.id,
    title: escapeText(stripMarkup(htmlOf(entry.title))),
    link: pageOf(entry.links),
    published: entry.published ?? entry.updated,
    summary: htmlOf(entry.summary) || htmlOf(entry.content),
    author: entry.authors?.[0]?.name,
  };
}

function htmlOf(text: { value?: string; type?: string } | undefined): string {
  return text?.type?.includes('html') ? (text.value ?? '') : escapeText(text?.value ?? '');
}

function pageOf(links: { href?: string; rel?: string }[] | undefined): string | undefined {
  return links?.find(({ rel = 'alternate' }) => rel === 'alternate')?.href;
}
