import { UsageError } from '../../../domain/errors.ts';
import type { Source, SourceSettings } from '../source.ts';
import { type DocumentsCursor, pollDocuments } from './documents.ts';

const SETTINGS = {
  feeds: {
    help: "RSS or Atom feeds, separated by commas (default: the city's)",
    schema: ({ url, list }) => list(url).optional(),
  },
} satisfies SourceSettings;

export const rss: Source<DocumentsCursor, typeof SETTINGS> = {
  name: 'rss',
  description: 'Local news, from RSS and Atom feeds',
  everyMinutes: 30,
  settings: SETTINGS,
  async *poll(poll) {
    const { feedRecords } = await import('../../../domain/records/containers/feeds.ts');
    const feeds = poll.settings.feeds ?? (await import('../declared/declarations.ts')).declaredSources().feeds;
    if (feeds.length === 0)
      throw new UsageError("There are no feeds. List some in the city's sources.yaml, or give --feeds.");
    yield* pollDocuments(feeds, feedRecords, poll);
  },
};
