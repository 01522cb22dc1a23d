// Who changed or downloaded what, and when. An entry holds names, ids, counts and filters, and never a post or a note.
import { userInfo } from 'node:os';
import { cleanText } from '../../domain/records/text.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';

export interface Actor {
  name: string;
  via: 'command line' | 'client' | 'api';
}

export interface AuditEntry {
  id: number;
  at: string;
  user: string;
  via: Actor['via'];
  /** A subject and a verb, such as `alert.acknowledge`. */
  action: string;
  target: string | null;
  details: Record<string, unknown>;
}

/** The user that this process runs as. In a container, that user may have no name. */
export function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`;
  }
}

export async function audit(
  db: Queryable,
  { name, via }: Actor,
  action: string,
  target?: string | number,
  details: object = {},
): Promise<void> {
  const json = JSON.stringify(details, (_, value) => (typeof value === 'string' ? cleanText(value) : value));
  const sql = 'insert into audit_log (actor, via, action, target, details) values ($1, $2, $3, $4, $5)';
  await db.query(sql, [name, via, action, target === undefined ? null : cleanText(String(target)), json]);
}

export interface AuditFilter {
  user?: string;
  /** A whole action, or its subject, such as `alert`. */
  action?: string;
  since?: Date;
  before?: Date;
}

/** Newest first. */
export async function listAudit(
  db: Queryable,
  { user, action, since, before }: AuditFilter,
  { limit, offset = 0 }: { limit?: number; offset?: number } = {},
): Promise<AuditEntry[]> {
  const rows = await select<Omit<AuditEntry, 'at'> & { at: Date }>(
    db,
    `select id, at, actor as user, via, action, target, details from audit_log
     where ($1::text is null or lower(actor) = lower($1)) and ($2::text is null or $2 in (action, split_part(action, '.', 1)))
       and at >= coalesce($3, at) and ($4::timestamptz is null or at < $4)
     order by id desc limit $5 offset $6`,
    ...[user, action, since, before, limit, offset],
  );
  return rows.map((row) => ({ ...row, at: row.at.toISOString() }));
}
