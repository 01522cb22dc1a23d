import { audit, systemUser } from '../features/team/audit.ts';
import type { Context } from '../platform/context.ts';

/** Records what a command does, under the system's user name. */
export function audited(
  { db }: Pick<Context, 'db'>,
  action: string,
  target?: string | number,
  details?: object,
): Promise<void> {
  return audit(db, { name: systemUser(), via: 'command line' }, action, target, details);
}
