import { type Queryable, select } from '../../../platform/postgres/database.ts';

/** The cached destination of each link. A dead link maps to itself, and is retried after a day. */
export async function resolvedLinks(db: Queryable, links: string[]): Promise<Map<string, string>> {
  const rows = await select<{ link: string; target: string | null }>(
    db,
    `select link, target from unnest($1::text[]) link join resolved_links on hash = md5(link)
     where target is not null or resolved_at > now() - interval '1 day'`,
    links,
  );
  return new Map(rows.map(({ link, target }) => [link, target ?? link]));
}

export async function saveResolvedLink(db: Queryable, link: string, target: string | null): Promise<void> {
  await db.query(
    `insert into resolved_links (hash, target) values (md5($1), $2)
     on conflict (hash) do update set target = $2, resolved_at = now()`,
    [link, target],
  );
}
