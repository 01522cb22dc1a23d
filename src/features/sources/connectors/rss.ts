import starter from '../../data/sources.json' with { type: 'json' };
import { feedRecords } from '../records/feeds.ts';
import { type DocumentsCursor, pollDocuments } from './documents.ts';
import type { Source } from './source.ts';

export const rss: Source<DocumentsCursor> = {
  name: 'rss',
  description: 'Local news, from RSS and Atom feeds',
  everyMinutes: 30,
  needs: [],
  poll: (poll) => pollDocuments(poll.settings.feeds ?? starter.feeds, feedRecords, poll),
};
