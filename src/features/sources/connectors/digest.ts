import { createHash } from 'node:crypto';

/** What a cursor keeps of an item or an address: enough to know it again, and none of its text or keys. */
export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 11);
}
