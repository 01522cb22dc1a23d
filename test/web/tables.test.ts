import { expect, test } from 'vitest';
import { ownServers, ready } from '../deployment/fixtures.ts';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { until } from '../support/fixtures.ts';
import { daily } from '../support/tables.ts';
import { runsWith } from '../support/tools.ts';
import { expectAccessible, openPage } from './browser.ts';

test.skipIf(!runsWith('browser'))(
  'an analyst previews a line list, chooses its columns, imports it, and removes it',
  async () => {
    const { start, json, run } = newHome(await ownServers());
    const up = start('up', '--json', '--dashboard-address', '127.0.0.1:0');
    await ready(up);
    const { page, faults } = await openPage(jsonLines(up.output.stdout)[0].urls.dashboard);
    const rows = daily(20, (day) => [`Ada Quill,${day},${day},<b>F</b>,10025`, `Bo Vetch,${day},${day},M,11372`]);
    await page.goto('/tables');
    await page.getByLabel('File.').setInputFiles(fileOf(['patient,onset,diagnosed,sex,zip', ...rows], 'mumps.csv'));
    await page.getByRole('alert').getByText('several date columns').waitFor();
    await page.getByLabel('Date column').selectOption('onset');
    await page.getByText('40 rows give 1 series').waitFor();
    await page.getByRole('group', { name: 'Split into series by' }).getByLabel('sex').check();
    await page.getByRole('cell', { name: '<b>F</b>' }).waitFor();
    expect(await page.content()).not.toContain('Quill');
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Import' }).click();
    await page.getByText('Imported mumps: 40 new values').waitFor();
    const { stderr } = await run('ingest', fileOf(['{"broken', '{"cut', '[1]', { text: 'a walk' }]));
    expect(stderr).toMatch(/commonest reasons for rejection:\n +2 +The record is not valid JSON/);
    expect(await json('import', '--list')).toMatchObject([{ name: 'mumps', series: 2, subjects: ['Mumps'] }]);
    await page.getByRole('link', { name: 'Mumps' }).click();
    await page.getByText('All are cases from imported tables').waitFor();
    await page.getByRole('region', { name: 'mumps, M' }).waitFor();

    await page.goBack();
    page.on('dialog', (dialog) => dialog.accept());
    await Promise.all([page.waitForResponse('**/api/tables/mumps'), page.getByLabel('Remove mumps').click()]);
    await until(async () => (await json('ingest')) && (await json('status'))[0].observation === 0);
    expect(faults).toEqual([]);
  },
);
