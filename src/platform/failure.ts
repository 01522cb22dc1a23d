import { messageOf } from '../domain/errors.ts';
import { truncateText } from '../domain/records/text.ts';

/**
 * Describes an error safely for a log or a workflow history. Postgres and V8 errors quote the data that they reject.
 */
export function describeFailure(error: unknown): string {
  if (error instanceof SyntaxError) return 'invalid JSON';
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  if (/^22...$/.test(code)) return `Postgres rejected a value (SQLSTATE ${code})`;
  return truncateText(messageOf(error), 400);
}
