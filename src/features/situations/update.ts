import { createHash } from 'node:crypto';
import { cityDay } from '../../domain/records/time.ts';
import { type Draft, isWorse, largest } from '../../domain/situations/draft.ts';
import { succession } from '../../domain/situations/identity.ts';
import { SITUATION_SCOPES } from '../../domain/situations/situation.ts';
import type { Context } from '../../platform/context.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import {
  lock,
  select,
  selectOne,
  type Transaction,
  transaction,
  withSessionLock,
} from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { queueMessages } from '../notifications/index.ts';
import { countDigests, saveCounts } from '../series/index.ts';
import { subscribersOf } from '../subscriptions/index.ts';
import { announce } from './announce.ts';
import { emailSubscribers } from './email.ts';
import { draftsOf } from './evidence/drafts.ts';
import { updateStretches } from './evidence/stretches.ts';
import { addToLog, type Stored, storedSituations } from './store.ts';

/** Works every situation out again from the stored series, alerts and events, and keeps their ids. Returns how many opened. */
export function updateSituations(context: Context, today: string = cityDay(new Date())): Promise<{ opened: number }> {
  const { db } = context;
  // Under detection's lock, so that a half-finished run can't open or end anything.
  return withSessionLock(db, 'detect', async () => {
    const settings = await sharedSettings(context);
    await saveCounts(db);
    await updateStretches(db);
    const { events, changed } = await changedEvents(db, today);
    let opened = 0;
    for (const scope of SITUATION_SCOPES) {
      const only = scope === 'elsewhere' ? changed : undefined;
      if (only?.length === 0) continue;
      const drafts = (await draftsOf(db, scope, today, false, only)).sort((one, other) =>
        one.first_day.localeCompare(other.first_day),
      );
      await transaction(db, async (tx) => {
        await lock(tx, 'situations');
        const olds = await storedSituations(tx, scope, '', only);
        const before = new Map(olds.map(({ id, draft }) => [id, draft]));
        const subscribers = await subscribersOf(tx, 'immediate');
        for (const stored of await save(tx, olds, drafts, settings.situationTopic)) {
          const event = await announce(tx, settings, stored, today);
          await emailSubscribers(tx, settings, subscribers, { stored, before: before.get(stored.id), event }, today);
          if (event === 'opened') opened++;
        }
      });
    }
    await db.query('with old as (delete from situations_updated) insert into situations_updated values ($1, $2)', [
      today,
      events,
    ]);
    return { opened };
  });
}

/** The digest of each disease's events, and the diseases whose events have changed. On a new day, all count as changed. */
async function changedEvents(
  db: Queryable,
  today: string,
): Promise<{ events: Record<string, string>; changed?: string[] }> {
  const digests = (await countDigests(db)).filter(({ kind }) => kind === 'events');
  const events = Object.fromEntries(digests.map(({ subject, digest }) => [subject, digest]));
  const [last] = await select<{ events: typeof events }>(
    db,
    'select events from situations_updated where day = $1',
    today,
  );
  const changed =
    last && Object.keys({ ...events, ...last.events }).filter((name) => events[name] !== last.events[name]);
  return { events, changed };
}

async function save(tx: Transaction, stored: Stored[], drafts: Draft[], topic: string): Promise<Stored[]> {
  const olds = stored.map((each) => ({ ...each, parts: each.draft.parts }));
  const { kept, merged } = succession(olds, drafts);
  const saved = new Map<Draft, Stored>();
  for (const draft of drafts) {
    const absorbed = [...merged].flatMap(([old, heir]) => (heir === draft && !old.is_withdrawn ? old : []));
    saved.set(draft, await saveDraft(tx, draft, kept.get(draft), absorbed));
  }
  const [keptOlds, withdrawn] = [new Set(kept.values()), [] as Stored[]];
  for (const old of olds.filter((each) => !keptOlds.has(each))) {
    const heir = merged.get(old);
    const into = (heir && saved.get(heir)?.id) ?? null;
    if (old.is_withdrawn && (into === null || into === old.merged_into)) continue;
    await tx.query('update stored_situations set is_withdrawn = true, merged_into = $2 where id = $1', [old.id, into]);
    if (into === null) withdrawn.push({ ...old, is_withdrawn: true });
    else await tx.query('update stored_situations set merged_into = $2 where merged_into = $1', [old.id, into]);
    if (into !== null && old.announcements > 0) {
      const value = JSON.stringify({ event: 'merged', id: old.id, merged_into: into });
      await queueMessages(tx, [{ topic, key: `situation/${old.id}`, value }]);
    }
    await addToLog(tx, old.id, into === null ? 'withdrawn' : 'merged');
  }
  return [...saved.values(), ...withdrawn];
}

async function saveDraft(tx: Transaction, draft: Draft, old: Stored | undefined, absorbed: Stored[]): Promise<Stored> {
  const json = JSON.stringify(draft);
  const hash = createHash('md5').update(json).digest('hex');
  if (!old) return selectOne(tx, 'insert into stored_situations (draft, hash) values ($1, $2) returning *', json, hash);
  if (old.hash === hash && !old.is_withdrawn && absorbed.length === 0) return old;
  // Real new evidence makes it clearly larger, and is not just a revision of days that the analyst saw long ago.
  const reopens =
    old.handled !== null &&
    draft.last_day >= (old.handled_day ?? '') &&
    isWorse(old.handled_extent ?? {}, draft.extent);
  if (reopens) await addToLog(tx, old.id, 'reopened');
  // What was said of a part has been said of the whole, except that a closed one is open again.
  const told = [old, ...absorbed].filter(({ announced }) => announced === 'opened' || announced === 'worsened');
  return selectOne(
    tx,
    `update stored_situations set draft = $2, hash = $3, is_withdrawn = false, merged_into = null, handled = $4, announced = $5,
       announced_extent = $6, handled_by = case when $4::text is not null then handled_by end where id = $1 returning *`,
    ...[
      old.id,
      json,
      hash,
      reopens ? null : old.handled,
      reopens ? old.announced : (told[0]?.announced ?? old.announced),
    ],
    told.reduce((extent, each) => largest(extent, each.announced_extent ?? {}), old.announced_extent ?? {}),
  );
}
