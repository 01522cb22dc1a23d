// Usage: npx tsx scripts/measure-clusters.ts DATA_FOLDER [YEAR]
import './default-city.ts';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { type Case, SCAN_SETTINGS, scan } from '../src/domain/statistics/clusters/index.ts';
import { shuffler } from '../src/domain/statistics/clusters/shuffle.ts';
import { addDays, daysBetween } from '../src/domain/statistics/series.ts';

const SHUFFLES_PER_DAY = 3;
const ALERT_RECURRENCE_DAYS = 365;

const [folder, year = '2022'] = process.argv.slice(2);
if (!folder || !/^\d{4}$/.test(year)) {
  console.error('Give the folder that holds series/food_poisoning_311.csv, and then a year if not 2022.');
  process.exit(2);
}

type Row = Record<'created' | 'borough' | 'latitude' | 'longitude', string>;
const rows = parse<Row>(readFileSync(join(folder, 'series/food_poisoning_311.csv')), { columns: true });
const cases: Case[] = rows
  .map(({ created, latitude, longitude }, index) => ({
    id: String(index),
    day: created.slice(0, 10),
    latitude: Number.parseFloat(latitude),
    longitude: Number.parseFloat(longitude),
  }))
  .filter(({ latitude, longitude }) => Number.isFinite(latitude + longitude));

const shuffle = shuffler(2);
const nullPValues: number[] = [];
const seen = new Set<string>();
const days = daysBetween(`${year}-01-01`, `${year}-12-31`) + 1;
let alertDays = 0;

console.log(`${cases.filter(({ day }) => day.startsWith(year)).length} complaints with coordinates in ${year}\n`);
console.log(
  '| First alert | Borough | Days | Radius, km | Observed | Expected | Addresses |\n|---|---|---|---|---|---|---|',
);
for (let index = 0; index < days; index++) {
  const today = addDays(`${year}-01-01`, index);
  const before = addDays(today, -SCAN_SETTINGS.studyDays);
  const study = cases.filter(({ day }) => day > before && day <= today);

  const alerts = (await scan(study, today)).filter(({ recurrenceDays }) => recurrenceDays >= ALERT_RECURRENCE_DAYS);
  if (alerts.length > 0) alertDays++;
  for (const { ids, firstDay, radiusKm, observed, expected } of alerts) {
    const isNew = !ids.some((id) => seen.has(id));
    for (const id of ids) seen.add(id);
    if (!isNew) continue;
    const members = ids.flatMap((id) => rows[Number(id)] ?? []);
    const addresses = new Set(members.map(({ latitude, longitude }) => `${latitude} ${longitude}`)).size;
    const length = daysBetween(firstDay, today) + 1;
    const cells = [today, members[0]?.borough, length, radiusKm.toFixed(1), observed, expected.toFixed(2), addresses];
    console.log(`| ${cells.join(' | ')} |`);
  }

  for (let round = 0; round < SHUFFLES_PER_DAY; round++) {
    const mixedDays = shuffle(study.map(({ day }) => day));
    const mixed = study.map((one, at) => ({ ...one, day: mixedDays[at] ?? today }));
    const [cluster] = await scan(mixed, today, { seed: nullPValues.length });
    nullPValues.push(cluster?.p ?? 1);
  }
}

console.log(`\n${alertDays} of ${days} days alerted\n`);
console.log(`| p at most | False alarms in ${nullPValues.length} shuffles | Rate |\n|---|---|---|`);
for (const level of [0.05, 0.01, 0.002]) {
  const alarms = nullPValues.filter((p) => p <= level).length;
  console.log(`| ${level} | ${alarms} | ${(alarms / nullPValues.length).toFixed(4)} |`);
}
