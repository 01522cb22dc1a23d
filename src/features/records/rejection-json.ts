import { isUtf8 } from 'node:buffer';
import { sourceOfTopic } from '../../domain/records/topics.ts';
import type { StoredRejection } from './rejections.ts';

export interface RejectionRow {
  id: string;
  source: string;
  time: string;
  outcome: 'rejected';
  reason: string;
  origin: string | null;
  topic: string;
  partition: number;
  offset: number;
  text: string;
  /** The exact bytes, when they are not UTF-8 and `text` can't hold them. */
  base64: string | null;
}

export function rejectionJson({ id, logged_at, value, ...where }: StoredRejection): RejectionRow {
  const source = sourceOfTopic(where.topic);
  const base64 = isUtf8(value) ? null : value.toString('base64');
  return { id, source, time: logged_at.toISOString(), outcome: 'rejected', ...where, text: value.toString(), base64 };
}
