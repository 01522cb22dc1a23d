import starter from '../../../../data/sources.json' with { type: 'json' };
import type { Source, SourceSettings } from '../source.ts';
import { type DocumentsCursor, pollDocuments } from './documents.ts';

const SETTINGS = {
  feeds: {
    help: 'RSS or Atom feeds, separated by commas (default: a list of local news)',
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
    yield* pollDocuments(poll.settings.feeds ?? starter.feeds, feedRecords, poll);
  },
};
