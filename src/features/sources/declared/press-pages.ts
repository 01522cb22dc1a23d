import { DomUtils, parseDocument } from 'htmlparser2';
import { stripMarkup } from '../../../domain/records/markup.ts';
import type { RequestOptions } from '../../../platform/http/request.ts';
import { request, SourceError } from '../../../platform/http/request.ts';

const DATE = /\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* \d{1,2}, \d{4}\b/;

interface Release {
  title: string;
  date: string | null;
  url: string;
}

/** The index has a paragraph for each release, with its date and then its link. */
export function listedReleases(html: string, index: string, releasePath: RegExp): Release[] {
  const releases = new Map<string, Release>();
  for (const link of DomUtils.getElementsByTagName('a', parseDocument(html))) {
    const href = link.attribs.href?.replace(/#.*/, '');
    const url = href && URL.canParse(href, index) ? new URL(href, index) : undefined;
    const title = stripMarkup(DomUtils.getInnerHTML(link));
    if (!url || !releasePath.test(url.pathname) || !title || releases.has(url.href)) continue;
    let date: string | undefined;
    for (let node = link.prev; node && !date; node = node.prev)
      date = DATE.exec(stripMarkup(DomUtils.getOuterHTML(node)))?.[0];
    releases.set(url.href, { title, date: date ?? null, url: url.href });
  }
  return [...releases.values()];
}

/** Null for a release that is gone, is not a web page or is on another site: its title is published alone. */
export async function fullText(
  url: URL,
  index: URL,
  textClass: string | undefined,
  options: RequestOptions,
): Promise<string | null> {
  if (url.origin !== index.origin) return null;
  const answer = await request(url, options).catch((error: unknown) => {
    if (error instanceof SourceError && (error.status === 404 || error.status === 410)) return undefined;
    throw error;
  });
  if (!answer?.text.trimStart().startsWith('<')) return null;
  const page = parseDocument(answer.text);
  for (const name of ['nav', 'header', 'footer'])
    DomUtils.getElementsByTagName(name, page).forEach(DomUtils.removeElement);
  const body =
    DomUtils.findOne(({ attribs }) => Boolean(textClass && attribs.class?.includes(textClass)), page.children) ??
    DomUtils.getElementsByTagName('main', page)[0] ??
    DomUtils.getElementsByTagName('p', page);
  return stripMarkup(DomUtils.getOuterHTML(body)) || null;
}
