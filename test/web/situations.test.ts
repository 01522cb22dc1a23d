import { expect, test } from 'vitest';
import { background, day, fluSeason, HEADLINES, reports } from '../features/situations/site.ts';
import { fileOf } from '../support/cli.ts';
import { runsWith } from '../support/tools.ts';
import { download, expectAccessible, openDashboard, settled } from './browser.ts';

const FORMULA = '=1+1 I have norovirus here in Astoria <img src=x onerror=alert(1)>';
const RECORDS = [
  ...background(),
  ...fluSeason(),
  ...HEADLINES,
  ...['Harlem', 'Park Slope', 'Fordham', 'Bay Ridge'].flatMap((name) =>
    reports(Array(40).fill(1), 0, `I have norovirus in ${name}`),
  ),
  ...reports([12, 14], 0, 'I have norovirus here in Astoria'),
  ...reports([1], 0, FORMULA),
];

const panel = (page, name) => page.getByRole('region', { name, exact: true });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test.skipIf(!runsWith('browser'))(
  'an analyst goes from the first page to a situation, its records and the brief',
  async () => {
    const { home, page, faults } = await openDashboard();
    await home.json('ingest', fileOf(RECORDS));
    await home.json('schedule', 'trigger', 'scan');

    await page.goto('/');
    const outbreak = panel(page, 'Situations').getByRole('link', { name: 'Norovirus around Astoria' });
    await outbreak.waitFor();
    await settled(page);
    expect(await page.locator('h1, h2').allTextContents()).toEqual(
      ['2 situations in the city', 'Situations', 'The usual illnesses', 'The world'].map((start) =>
        expect.stringContaining(start),
      ),
    );
    expect(await panel(page, 'Situations').getByRole('listitem').allTextContents()).toEqual([
      expect.stringMatching(/Astoria.*27 reports in two days.*Ranked by/),
      expect.stringMatching(/seasonal wave.*High.*Growing/),
    ]);
    await expectAccessible(page);

    await outbreak.click();
    await panel(page, 'Reports around Astoria').waitFor();
    await panel(page, 'Timeline').getByRole('link', { name: 'Cluster of reports around Astoria' }).waitFor();
    await expectAccessible(page);
    const lines = await download(page, 'Line list');
    expect([lines.length, lines.map(({ text }) => text)]).toEqual([27, expect.arrayContaining([`'${FORMULA}`])]);
    await page.getByLabel('Note').fill('<i>A wedding</i>');
    await press(page, 'Acknowledge');
    await page.locator('blockquote').getByText('<i>A wedding</i>').waitFor();
    await press(page, 'Close as confirmed');
    await page.getByRole('status').getByText('Confirmed').waitFor();

    await page.goto('/');
    await page.getByRole('heading', { name: '1 situation in the city' }).waitFor();
    await panel(page, 'The world').locator('svg a').first().click();
    await panel(page, 'Headlines').getByText('21 cases and 4 deaths').waitFor();
    await expectAccessible(page);

    await page.goto(`/?until=${day(-200)}`);
    await page.getByRole('heading', { name: 'Nothing unusual in the city' }).waitFor();
    await settled(page);
    expect(await page.locator('main').textContent()).toMatch(/This rests on nyc_covid/);
    expect(await panel(page, 'The world').count()).toBe(0);

    await page.getByRole('link', { name: 'Go to today' }).click();
    await page.getByRole('link', { name: 'Daily brief' }).click();
    await page.getByRole('heading', { name: 'The season' }).waitFor();
    await expectAccessible(page);
    expect((await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
    expect(faults).toEqual([]);
  },
);
