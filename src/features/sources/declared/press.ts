import { redactedUrl, request, SourceError } from '../../../platform/http/request.ts';
import { digestOf } from '../connectors/digest.ts';
import type { Page } from '../source.ts';
import type { Press } from './declarations.ts';
import type { DeclaredPoll } from './settings.ts';

/** The cursor holds the digests of the listed releases that have been published. */
export async function* pollPress(
  { url, links, textClass }: Press,
  { cursor, since, signal, userAgent }: DeclaredPoll<string[]>,
): AsyncGenerator<Page<string[]>> {
  const { fullText, listedReleases } = await import('./press-pages.ts');
  const releases = listedReleases((await request(url, { signal, userAgent })).text, url, new RegExp(links));
  if (releases.length === 0)
    throw new SourceError(
      `${redactedUrl(url)} links to no press releases. Check the address, and whether the page has changed.`,
    );
  const seen = new Set(releases.map(digestOf).filter((digest) => cursor?.includes(digest)));
  let failure: SourceError | undefined;
  for (const release of releases.filter((listed) => since || !seen.has(digestOf(listed)))) {
    let text: string | null;
    try {
      text = await fullText(new URL(release.url), new URL(url), textClass, { signal, userAgent });
    } catch (error) {
      if (!(error instanceof SourceError) || error.retryAfterMs) throw error;
      failure ??= error;
      continue;
    }
    seen.add(digestOf(release));
    yield { records: [{ ...release, full_text: text }], cursor: [...seen] };
  }
  if (failure) throw failure;
}
