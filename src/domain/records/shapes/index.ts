import { type Fields, normalizeFieldName } from '../fields.ts';
import { bluesky } from './bluesky.ts';
import { blueskyEvent, blueskyView } from './bluesky-native.ts';
import { complaint } from './complaint.ts';
import { feedItem } from './feed-item.ts';
import { TEXT_FIELDS } from './general.ts';
import { observation } from './observation.ts';
import { pressRelease } from './press-release.ts';
import { reddit, redditThing } from './reddit.ts';
import type { Shape } from './shape.ts';
import { tweet } from './tweet.ts';

/** The first match wins, so shapes with an explicit source come before those recognised only by their field names. */
const SHAPES: readonly Shape[] = [
  complaint,
  bluesky,
  blueskyEvent,
  blueskyView,
  pressRelease,
  observation,
  reddit,
  redditThing,
  tweet,
  feedItem,
];

export function shapeOf(fields: Fields): Shape | undefined {
  return SHAPES.find((shape) => shape.matches(fields));
}

const CONTENT_FIELDS = new Set(
  [...TEXT_FIELDS, 'full_text', 'metric', 'unique_key', 'complaint_number', 'original_data', 'deleted_id'].map(
    normalizeFieldName,
  ),
);

/** Whether any record shape reads its content from a field of this name. */
export function isContentField(name: string): boolean {
  return CONTENT_FIELDS.has(normalizeFieldName(name));
}
