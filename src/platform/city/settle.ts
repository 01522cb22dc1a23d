// Keeps a database to one city.
import type { City } from '../../domain/city/current.ts';
import { UsageError } from '../../domain/errors.ts';
import { type Database, lock, type Queryable, select, selectOne, transaction } from '../postgres/database.ts';
import { runningWorkers } from '../postgres/worker-presence.ts';
import { bundledCity, defaultCityId } from './folder.ts';
import { asRemembered, isSameCity, type RememberedCity, toRemember } from './remembered.ts';

interface Row {
  remembered: RememberedCity;
  is_chosen: boolean;
}

/**
 * Returns the database's city, and stores `wanted` if it is that city with edits, or the database is still free. If the
 * user named another city, it throws.
 */
export async function settleCity(db: Database, wanted: City | undefined, isNamed: boolean): Promise<City> {
  const known = await storedCity(db);
  if (known && !wanted) return asRemembered(known.remembered);
  if (known && wanted && isStored(wanted, known) && (known.is_chosen || !isNamed)) return wanted;
  return transaction(db, async (tx) => {
    await lock(tx, 'migrate');
    const row = await storedCity(tx);
    const own = row ? asRemembered(row.remembered) : bundledCity();
    const isBound = row?.is_chosen || (await isInUse(tx));
    const next = wanted && (!isBound || isSameCity(wanted, own)) ? wanted : own;
    if (wanted && isNamed && next !== wanted) throw otherCity(own, wanted);
    // Without being named, a city that Tocsin ships doesn't replace the user's own version of it.
    const city = !isNamed && own.custom && !next.custom ? own : next;
    await tx.query(
      `insert into city (time_zone, remembered, is_chosen) values ($1, $2, $3)
       on conflict (single) do update set time_zone = $1, remembered = $2, is_chosen = $3`,
      [city.timeZone, JSON.stringify(toRemember(city)), isBound || isNamed || city.id !== defaultCityId()],
    );
    // Fails, and so stores nothing, if this Postgres doesn't know the time zone.
    await tx.query('select city_day(now())');
    return city;
  });
}

async function storedCity(db: Queryable): Promise<Row | undefined> {
  return (await select<Row>(db, 'select remembered, is_chosen from city'))[0];
}

function isStored({ id, folder, custom }: City, { remembered }: Row): boolean {
  return remembered.id === id && remembered.hash === custom?.hash && (!custom || remembered.folder === folder);
}

/** Whether the database holds anything that depends on its city, or was made before there were others. */
async function isInUse(db: Queryable): Promise<boolean> {
  const { used } = await selectOne<{ used: boolean }>(
    db,
    `select exists (select from records) or exists (select from log_topics) or exists (select from sources)
       or exists (select from email_subscriptions)
       or (select min(applied_at) < max(applied_at) filter (where name like '%-city.sql') from migrations) as used`,
  );
  return used || (await runningWorkers(db)).length > 0;
}

function otherCity(own: City, wanted: City): UsageError {
  const described = ({ name, id, timeZone, country }: City): string =>
    own.name === wanted.name ? `${name} (${id}, ${timeZone}, ${country})` : name;
  return new UsageError(
    `This home belongs to ${described(own)}, and can't be used for ${described(wanted)}. Give that city a home of its own, with --home.`,
  );
}
