import starter from '../../../../data/sources.json' with { type: 'json' };
import { feedRecords } from '../../../domain/records/containers/feeds.ts';
import type { Source } from '../source.ts';
import { type DocumentsCursor, pollDocuments } from './documents.ts';

export const rss: Source<DocumentsCursor> = {
  name: 'rss',
  description: 'Local news, from RSS and Atom feeds',
  everyMinutes: 30,
  needs: [],
  poll: (poll) => pollDocuments(poll.settings.feeds ?? starter.feeds, feedRecords, poll),
};
