import { createHash } from 'node:crypto';

/** What a cursor stores for an item or URL: enough to recognise it, without any of its text or keys. */
export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 11);
}
