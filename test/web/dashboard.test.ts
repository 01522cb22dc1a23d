import pg from 'pg';
import { expect, inject, test } from 'vitest';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { until } from '../support/fixtures.ts';
import { newDatabase, post, uniqueName } from '../support/store.ts';
import { runsWith } from '../support/tools.ts';
import { download, expectAccessible, openPage, settled } from './browser.ts';

const TOKEN = 'a-token-for-this-test-only';
const MARKUP = 'My son has measles and a fever, here in Astoria <img src=x onerror=alert(1)><script>alert(2)</script>';
const FORMULA = '=SUM(1,2) I have measles and a rash all over, stuck at home in Astoria';
const DUPLICATED = 'I have been throwing up all night with food poisoning after dinner in Park Slope, never again';
const on = (day, more = {}) => ({ created_at: `2026-02-${day}T17:00:00Z`, ...more });
const RECORDS = [
  post('markup', MARKUP, on('09', { url: 'javascript:alert(3)' })),
  post('formula', FORMULA, on('10', { url: 'https://example.org/formula' })),
  post('first', DUPLICATED, on('05')),
  post('copy', DUPLICATED, on('06')),
  post('flu', 'I have the flu, with chills and a cough, in Harlem', on('03')),
  post('bagel', 'The best bagel in town is on my corner', on('04')),
  { id: 'undated', text: 'A post with no time of its own must not move the period to today' },
  '{"cut off": <b>no text</b>',
];

const panel = (page, name) => page.getByRole('region', { name, exact: true });
const tab = (page, name) => page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function emptyHome(page) {
  for (const view of ['Disease', 'Search', 'Alerts', 'Overview']) {
    await tab(page, view);
    await page.getByText('No records yet').waitFor();
  }
  await tab(page, 'Pipeline');
  await page.getByText('Nothing has been read').waitFor();
  await panel(page, 'Live sources').getByText('No live source is enabled').waitFor();
  await tab(page, 'Watchlists');
  await page.getByText('There is no watchlist yet').waitFor();
  await page.getByLabel('Definition').fill('name: food\nterms: [{ tag: food, value: Bagel }]\n');
  await press(page, 'Save');
  await page.getByText('Nothing has matched yet').waitFor();
}

async function listToAlert(page) {
  const alert = panel(page, 'Alerts')
    .getByRole('link', { name: /Measles/ })
    .first();
  await alert.waitFor();
  await page.getByText('it ends on Feb 10, 2026').waitFor();
  await expectAccessible(page);
  await press(page, 'Boroughs');
  await press(page, 'Per 100,000');
  expect(page.url()).toContain('?level=borough&measure=rate');
  expect(await download(page, 'Map')).toContainEqual(expect.objectContaining({ name: 'Queens', count: '2' }));

  await alert.press('Enter');
  const records = panel(page, 'Supporting records');
  await records.getByText(MARKUP).waitFor();
  expect(await records.locator('mark').allTextContents()).toEqual(expect.arrayContaining(['measles', 'Astoria']));
  expect(await records.locator('img, script').count()).toBe(0);
  const links = await records
    .getByRole('link', { name: 'View at source' })
    .evaluateAll((all) => all.map((a) => a.href));
  expect(links).toEqual(['https://example.org/formula']);
  expect((await download(page, 'Supporting records')).map((row) => row.text)).toContain(`'${FORMULA}`);
  await expectAccessible(page);
}

async function acknowledge(page) {
  await page.getByLabel('Note').fill('<i>Known</i> household');
  const refetched = page.waitForResponse(/\/api\/alerts\/\d+$/);
  await page.request.post('/api/records', { data: [post('later', 'The bus is late again', on('08'))] });
  await refetched;
  await page.keyboard.type(' cases');
  await press(page, 'Acknowledge');
  await page.locator('blockquote').getByText('<i>Known</i> household cases').waitFor();

  await page.getByRole('link', { name: 'All data on Measles' }).click();
  await press(page, 'Acknowledged');
  await panel(page, 'Alerts')
    .getByRole('link', { name: /Measles/ })
    .waitFor();
  const counts = Object.fromEntries((await download(page, 'Personal reports')).map((row) => [row.day, row.count]));
  expect(counts).toMatchObject({ '2026-02-06': '0', '2026-02-07': '', '2026-02-09': '1' });
  await expectAccessible(page);
}

async function search(page) {
  await page.goto('/search');
  await page.getByLabel('Search text').fill('vomiting after a restaurant meal');
  await page.keyboard.press('Enter');
  const results = panel(page, 'Results').locator('.text');
  expect(await results.first().textContent()).toBe(DUPLICATED);
  await expectAccessible(page);

  await page.getByRole('combobox', { name: 'Borough', exact: true }).selectOption('Queens');
  await page.reload();
  await settled(page);
  expect((await results.allTextContents()).sort()).toEqual([FORMULA, MARKUP].sort());
  await page.getByRole('link', { name: 'More like this' }).first().click();
  await panel(page, 'More like this').waitFor();
  await settled(page);
  expect(await results.first().textContent()).toContain('measles');
  await page.getByRole('link', { name: '1 duplicate' }).click();
  await panel(page, 'Duplicates').getByText(DUPLICATED).waitFor();
}

async function turnPages(page) {
  const posts = Array.from({ length: 11 }, (_, index) =>
    post(`bagel${index}`, `Bagel number ${index} is fine`, on('04')),
  );
  await page.request.post('/api/records', { data: posts });
  await page.goto('/watchlists/food');
  await press(page, 'Next');
  expect(page.url()).toContain('?page=2');
  await page.reload();
  await panel(page, 'Recent matches').getByText('11–12').waitFor();
  await page.goBack();
  await panel(page, 'Recent matches').getByText('1–10').waitFor();

  await page.goto('/search?page=9');
  await page.getByText('The list ends before this page').waitFor();
  await page.getByRole('combobox', { name: 'Borough', exact: true }).selectOption('Queens');
  expect(new URL(page.url()).search).toBe('?borough=Queens');
}

async function editWatchlist(page, faults) {
  await tab(page, 'Watchlists');
  await panel(page, 'Recent matches').getByText('The best bagel').waitFor();
  await turnPages(page);
  await tab(page, 'Watchlists');
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Edit food' }).click();
  await page.getByLabel('Definition').fill('name: food\nterms: 3\n');
  await press(page, 'Save');
  await page.getByRole('alert').getByText('line 2').waitFor();
  expect(faults.splice(0)).toEqual([expect.stringContaining('400')]);

  await page.getByLabel('Definition').fill('name: food\nterms: [{ tag: a, value: Rash }, { tag: a, value: Dinner }]\n');
  await press(page, 'Preview');
  await page.getByText('3 matched').waitFor();
  expect((await download(page, 'Preview')).map((row) => row.text)).toContain(`'${FORMULA}`);
  await expectAccessible(page);
  await press(page, 'Save');
  await page.getByRole('link', { name: 'food 2 terms' }).waitFor();
}

async function retryBatch(page, postgresUrl) {
  const db = new pg.Client(postgresUrl);
  await db.connect();
  await db.query(
    "update batches set state = 'parked', error = 'The disk was full' where id = (select max(id) from batches)",
  );
  await db.end();
  await tab(page, 'Pipeline');
  await panel(page, 'Rejected records').getByText('<b>no text</b>').waitFor();
  const parked = panel(page, 'Parked batches');
  await parked.getByText('The disk was full').waitFor();
  expect(await parked.getByRole('link', { name: /^batch/ }).getAttribute('href')).toContain('/workflows/batch%2F');
  await expectAccessible(page);
  await press(page, 'Retry all');
  await parked.waitFor({ state: 'detached' });
}

test.skipIf(!runsWith('browser'))(
  'an analyst can use every view, from an empty home to an acknowledged alert',
  async () => {
    const postgresUrl = await newDatabase();
    const home = newHome({
      TOCSIN_POSTGRES_URL: postgresUrl,
      TOCSIN_CHROMA_URL: inject('servers').chroma,
      TOCSIN_COLLECTION: uniqueName(),
      TOCSIN_DASHBOARD_TOKEN: TOKEN,
    });
    const { output } = home.start('up', '--json', '--dashboard-address', '127.0.0.1:0');
    await until(() => output.stdout.endsWith('\n'));
    const { page, faults } = await openPage(new URL(jsonLines(output.stdout)[0].urls.dashboard).origin);

    await page.goto('/');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    await page.goto(`/?token=${TOKEN}`);
    expect(faults.splice(0).filter((fault) => !fault.includes('401'))).toEqual([]);
    await emptyHome(page);
    await tab(page, 'Alerts');
    await home.json('ingest', fileOf(RECORDS));
    await listToAlert(page);
    await acknowledge(page);
    await search(page);
    await editWatchlist(page, faults);
    await retryBatch(page, postgresUrl);
    await tab(page, 'Overview');
    await home.json('schedule', 'pause', 'detect');
    await page.getByRole('alert').getByText('The schedule detect is paused').waitFor();
    await expectAccessible(page);
    expect(faults).toEqual([]);
  },
);
