import { redactedUrl, request, SourceError } from '../../../platform/http/request.ts';
import type { Source, SourceSettings } from '../source.ts';
import { digestOf } from './digest.ts';

const SETTINGS = {
  pressUrl: {
    help: "the index of press releases (default: NYC Health's)",
    schema: ({ url }) => url.default('https://www.nyc.gov/site/doh/about/press/recent-press-releases.page'),
  },
} satisfies SourceSettings;

/** The cursor holds the digests of the listed releases that have been published. */
export const press: Source<string[], typeof SETTINGS> = {
  name: 'nyc_press',
  description: "NYC Health's press releases",
  everyMinutes: 60,
  settings: SETTINGS,
  async *poll({ settings: { pressUrl }, cursor, since, signal, userAgent }) {
    const { fullText, listedReleases } = await import('./press-pages.ts');
    const releases = listedReleases((await request(pressUrl, { signal, userAgent })).text, pressUrl);
    if (releases.length === 0)
      throw new SourceError(
        `${redactedUrl(pressUrl)} links to no press releases. Check the address, and whether the page has changed.`,
      );
    const seen = new Set(releases.map(digestOf).filter((digest) => cursor?.includes(digest)));
    let failure: SourceError | undefined;
    for (const release of releases.filter((listed) => since || !seen.has(digestOf(listed)))) {
      let text: string | null;
      try {
        text = await fullText(new URL(release.url), new URL(pressUrl), { signal, userAgent });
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
