import { expect, test } from 'vitest';
import { ownServers, ready } from '../deployment/fixtures.ts';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { daily } from '../support/tables.ts';
import { runsWith } from '../support/tools.ts';
import { download, expectAccessible, openPage, settled } from './browser.ts';

test.skipIf(!runsWith('browser'))('official series are mapped, and empty panels are hidden', async () => {
  const { start, json } = newHome(await ownServers());
  const percents = daily(4, (day) => [`${day},Flu visits,Bronx,2.5,Percent`, `${day},Flu visits,Queens,1.5,Percent`]);
  await json('ingest', fileOf(['date,metric,submetric,value,display', ...percents], 'official.csv'));
  const visits = daily(4, (day) => [`${day},10025,Children,2`, `${day},11368,Children,5`]);
  const table = fileOf(['date,zip,age,count', ...visits], 'visits.csv');
  await json('import', table, '--disease', 'flu', '--by', 'zip,age');
  const up = start('up', '--json', '--dashboard-address', '127.0.0.1:0');
  await ready(up);
  const { page, faults } = await openPage(jsonLines(up.output.stdout)[0].urls.dashboard);
  const panel = (name) => page.getByRole('region', { name, exact: true });
  const tooltips = () => panel('Map').locator('path title').allTextContents();
  const chooser = page.getByLabel('Shown on the map');

  await page.goto('/disease?disease=Influenza&since=2026-03-01&until=2026-03-03');
  await page.getByText('21 in 2 ZIP areas over 3 days').waitFor();
  await expectAccessible(page);
  expect(await tooltips()).toEqual(
    expect.arrayContaining([expect.stringMatching(/^11368, Corona: 15; [\d.]+ per 100,000$/), '10002: no data']),
  );
  expect(await download(page, 'Map')).toMatchObject([{ name: '11368', value: '15' }, { name: '10025' }]);
  expect(await panel('Records').count()).toBe(0);

  await chooser.selectOption({ label: 'Flu visits, by borough (Percent)' });
  await page.reload();
  await page.getByText('The mean over 3 days').waitFor();
  await settled(page);
  expect(await tooltips()).toContain('Bronx: 2.5%');
  expect(await page.getByRole('button', { name: 'Per 100,000' }).count()).toBe(0);

  await chooser.focus();
  await chooser.selectOption('records');
  await page.getByText('All are cases from imported tables').waitFor();
  expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Shown on the map');

  await page.goto('/disease?disease=Influenza&since=2026-02-01&until=2026-02-28');
  await settled(page);
  expect(await panel('Map').count()).toBe(0);
  expect(faults).toEqual([]);
});
