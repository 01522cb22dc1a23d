import { expect, inject, test } from 'vitest';
import { background, reports } from '../features/situations/site.ts';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { until } from '../support/fixtures.ts';
import { newDatabase, uniqueName } from '../support/store.ts';
import { runsWith } from '../support/tools.ts';
import { expectAccessible, openPage } from './browser.ts';

const panel = (page, name) => page.getByRole('region', { name, exact: true });
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test.skipIf(!runsWith('browser'))(
  'an analyst signs in, corrects a false report, and sees its situation go',
  async () => {
    const home = newHome({
      TOCSIN_POSTGRES_URL: await newDatabase(),
      TOCSIN_CHROMA_URL: inject('servers').chroma,
      TOCSIN_COLLECTION: uniqueName(),
    });
    const [{ token }] = await home.json('user', 'add', 'ana', '--role', 'analyst');
    const { output } = home.start('up', '--json', '--dashboard-address', '127.0.0.1:0');
    await until(() => output.stdout.endsWith('\n'));
    await home.json('ingest', fileOf([...background(), ...reports([1], 0, 'My son has measles in Astoria')]));
    const { page, faults } = await openPage(new URL(jsonLines(output.stdout)[0].urls.dashboard).origin);

    await page.goto('/');
    await page.getByLabel('Token').fill(token);
    await press(page, 'Sign in');
    await panel(page, 'Situations')
      .getByRole('link', { name: /Measles/ })
      .click();
    await press(page, 'Correct');
    await page.getByLabel('Category').selectOption('none');
    await expectAccessible(page);
    await press(page, 'Save correction');
    await page.getByRole('form', { name: 'Correction' }).waitFor({ state: 'detached' });
    await page.getByRole('link', { name: 'Overview' }).first().click();
    await page.getByRole('heading', { name: 'Nothing unusual in the city' }).waitFor();
    expect(await home.json('alerts')).toEqual([]);

    await page.getByRole('link', { name: 'Review' }).click();
    await panel(page, 'Corrections').getByText('Corrected by ana: category none').waitFor();
    const id = 'other:My son has measles in Astoria/0/0';
    expect(await home.json('correct', id, '--undo')).toMatchObject([{ category: 'report', correction: null }]);
    expect(await home.json('situations')).toMatchObject([{ subject: 'Measles' }]);

    await page.reload();
    await page.getByText(/Record 1 of.*Evidence for: .*Measles/).waitFor();
    await expectAccessible(page);
    await page.keyboard.press('c');
    await panel(page, 'Corrections').getByText('Corrected by ana: category report').waitFor();
    await page.keyboard.press('u');
    await page.getByText('No record has been corrected yet.').waitFor();
    expect(await home.json('audit', '--action', 'correction', '--user', 'ana')).toMatchObject([
      { action: 'correction.save', target: id, details: { category: 'none' } },
      { action: 'correction.save', target: id, details: { category: 'report' } },
      { action: 'correction.undo', target: id },
    ]);
    expect(faults.filter((fault) => !fault.includes('401'))).toEqual([]);
  },
);
