import { DomUtils, parseDocument } from 'htmlparser2';
import { stripMarkup } from '../../../domain/records/markup.ts';
import { request, SourceError, shownAddress } from '../../../platform/http/request.ts';
import type { Source } from '../source.ts';
import { digestOf } from './digest.ts';

const RELEASE_PATH = /\/press\/pr\d{4}\/[^/]+$/;
const DATE = /\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* \d{1,2}, \d{4}\b/;

interface Release {
  title: string;
  date: string | null;
  url: string;
}

/** Its cursor is the digests of the listed releases that were published. */
export const press: Source<string[]> = {
  name: 'nyc_press',
  description: "NYC Health's press releases",
  everyMinutes: 60,
  needs: [],
  async *poll({ settings: { pressUrl }, cursor, since, signal }) {
    const releases = listedReleases((await request(pressUrl, { signal })).text, pressUrl);
    if (releases.length === 0)
      throw new SourceError(
        `${shownAddress(pressUrl)} links to no press releases. Check the address, and whether the page has changed.`,
      );
    const seen = new Set(releases.map(digestOf).filter((digest) => cursor?.includes(digest)));
    let failure: SourceError | undefined;
    for (const release of releases.filter((listed) => since || !seen.has(digestOf(listed)))) {
      let text: string | null;
      try {
        text = await fullText(new URL(release.url), new URL(pressUrl), signal);
      } catch (error) {
        if (!(error instanceof SourceError) || error.retryAfterMs) throw error;
        failure ??= error;
        continue;
      }
      seen.add(digestOf(release));
      yield { records: [{ source: 'nyc_doh_press_release', ...release, full_text: text }], cursor: [...seen] };
    }
    if (failure) throw failure;
  },
};

/** The index has a paragraph for each release, with its date and then its link. */
function listedReleases(html: string, index: string): Release[] {
  const releases = new Map<string, Release>();
  for (const link of DomUtils.getElementsByTagName('a', parseDocument(html))) {
    const href = link.attribs.href?.replace(/#.*/, '');
    const url = href && URL.canParse(href, index) ? new URL(href, index) : undefined;
    const title = stripMarkup(DomUtils.getInnerHTML(link));
    if (!url || !RELEASE_PATH.test(url.pathname) || !title || releases.has(url.href)) continue;
    let date: string | undefined;
    for (let node = link.prev; node && !date; node = node.prev)
      date = DATE.exec(stripMarkup(DomUtils.getOuterHTML(node)))?.[0];
    releases.set(url.href, { title, date: date ?? null, url: url.href });
  }
  return [...releases.values()];
}

/** Null for a release that is gone, is not a web page or is on another site: its title is published alone. */
async function fullText(url: URL, index: URL, signal: AbortSignal): Promise<string | null> {
  if (url.origin !== index.origin) return null;
  const answer = await request(url, { signal }).catch((error: unknown) => {
    if (error instanceof SourceError && (error.status === 404 || error.status === 410)) return undefined;
    throw error;
  });
  if (!answer?.text.trimStart().startsWith('<')) return null;
  const page = parseDocument(answer.text);
  for (const name of ['nav', 'header', 'footer'])
    DomUtils.getElementsByTagName(name, page).forEach(DomUtils.removeElement);
  const body =
    DomUtils.findOne(({ attribs }) => attribs.class?.includes('about-description') ?? false, page.children) ??
    DomUtils.getElementsByTagName('main', page)[0] ??
    DomUtils.getElementsByTagName('p', page);
  return stripMarkup(DomUtils.getOuterHTML(body)) || null;
}
