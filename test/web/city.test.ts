import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createClient } from '../../src/client.ts';
import { addDays } from '../../src/domain/statistics/series.ts';
import { newCity } from '../support/cities.ts';
import { fileOf, newHome } from '../support/cli.ts';
import { query, tempFolder, until } from '../support/fixtures.ts';
import { newDatabase } from '../support/store.ts';
import { openDashboard, settled } from './browser.ts';

const NEW_YORK = /new.york|nyc|queens|manhattan/i;

test('a city without districts gets a local situation on its own clock, and nothing mentions New York', async () => {
  const { folder } = await newCity({ timeZone: 'Europe/Paris', areaWord: 'ward' });
  const { home, page, faults } = await openDashboard({ TOCSIN_CITY: folder });
  // Late in the evening in UTC, which is the next day in the city.
  const today = new Date().toISOString().slice(0, 10);
  const complaint = (daysAgo, index, longitude) => ({
    ...{ unique_key: `${daysAgo}-${index}-${longitude}`, complaint_type: 'Food Poisoning', latitude: 53.81, longitude },
    created_date: `${addDays(today, -daysAgo)}T23:30:00Z`,
  });
  const background = Array.from({ length: 40 }, (_, day) => complaint(day + 2, 0, -1.59 + 0.02 * (day % 4)));
  const outbreak = Array.from({ length: 16 }, (_, index) => complaint(2 + (index % 2), index + 1, -1.59));

  // Another machine, which has only the database's address.
  const other = newHome({ ...home.env, TOCSIN_CITY: '' });
  await other.json('ingest', fileOf([...background, ...outbreak]));
  const division = { borough: null, neighborhood: 'Tarnwick' };
  expect(await other.json('alerts', '--borough', 'tarnwick')).toContainEqual(
    expect.objectContaining({ ...division, type: 'rise', last_day: addDays(today, -1) }),
  );
  expect(await other.json('situations')).toMatchObject([{ ...division, title: expect.stringContaining('Tarnwick') }]);
  expect(await query(home.env.TOCSIN_POSTGRES_URL, 'select from series_days where borough is not null')).toEqual([]);

  const [{ id }] = await other.json('situations');
  for (const path of ['/', `/situations/${id}`, '/alerts', '/alerts/1', '/disease', '/search', '/pipeline', '/email']) {
    await page.goto(path);
    await settled(page);
    expect(await page.locator('body').innerText(), path).not.toMatch(new RegExp(`${NEW_YORK.source}|borough`, 'i'));
  }
  await page.goto('/alerts');
  await page.getByLabel('Ward', { exact: false }).first().selectOption('Tarnwick');
  await until(async () => (await page.locator('svg.map .area').count()) === 8);
  expect(await page.locator('footer').innerText()).toContain('Eastmere time');
  expect(await (await page.request.get('/api/openapi.json')).text()).not.toMatch(NEW_YORK);
  for (const command of ['brief', 'status', '--help']) expect((await other.run(command)).stdout).not.toMatch(NEW_YORK);
  expect(faults).toEqual([]);
});

test('a home remembers its city, follows edits to the folder, outlives it, and refuses another', async () => {
  const { folder } = await newCity();
  const home = newHome();
  const text = fileOf([{ text: 'flu at Quoin Infirmary' }]);
  await home.json('status');
  await home.json('--city', folder, 'sources');
  appendFileSync(join(folder, 'landmarks.csv'), 'Quoin Infirmary,Ombrey,53.83,-1.53\n');
  expect(await home.json('analyze', text)).toMatchObject([{ neighborhood: 'Ombrey' }]);
  expect(await home.run('--city', 'chicago', 'sources')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("belongs to Eastmere, and can't be used for Chicago"),
  });
  await home.json('sources');
  rmSync(folder, { recursive: true });
  expect(await home.json('analyze', text)).toMatchObject([{ neighborhood: 'Ombrey' }]);
});

test('two clients in one program each keep their own city', async () => {
  const postgresUrl = await newDatabase();
  const clients = await Promise.all(
    ['chicago', 'new-york'].map((city) => createClient({ home: tempFolder(), postgresUrl, city })),
  );
  const record = { text: 'I have the flu in Lincoln Square', created_at: '2026-01-05 12:00' };
  expect(await Promise.all(clients.map((client) => client.analyze(record)))).toMatchObject([
    { borough: null, neighborhood: 'Lincoln Square', time: '2026-01-05T18:00:00.000Z' },
    { borough: 'Manhattan', time: '2026-01-05T17:00:00.000Z' },
  ]);
});
