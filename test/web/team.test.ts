import { expect, test } from 'vitest';
import { reports } from '../features/situations/site.ts';
import { fileOf } from '../support/cli.ts';
import { runsWith } from '../support/tools.ts';
import { expectAccessible, openDashboard, settled } from './browser.ts';

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
/** Buttons that only change what is shown. */
const HARMLESS =
  /^(CSV|Current|All|Open|Acknowledged|Withdrawn|Neighborhoods|Boroughs|Count|Per 100,000|Search|Show .*)$/;

test.skipIf(!runsWith('browser'))(
  'an admin adds a viewer, who signs in, can change nothing, and is then removed',
  async () => {
    const { home, page, faults } = await openDashboard();
    await home.json('watchlist', 'add', 'covid');
    await home.json('ingest', fileOf(reports([1], 0, 'My son has measles, here in Astoria')));

    await page.goto('/team');
    for (const [name, role] of [
      ['manager', 'Admin'],
      ['guest', 'Viewer'],
    ]) {
      await page.getByRole('textbox', { name: 'Name' }).fill(name);
      await page.getByRole('combobox', { name: 'Role' }).selectOption({ label: role });
      await press(page, 'Add user');
      await page.getByRole('region', { name: 'Audit log' }).getByText(`user.add ${name}`).waitFor();
    }
    await expectAccessible(page);
    const token = await page.getByRole('status').locator('code').textContent();
    await press(page, 'Sign out');
    await page.getByLabel('Token').fill('wrong');
    await press(page, 'Sign in');
    await page.getByRole('alert').getByText('not valid').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Token').fill(token);
    await press(page, 'Sign in');
    await page.getByRole('button', { name: 'Sign out' }).waitFor();

    for (const path of [
      '/',
      '/situations/1',
      '/alerts/1',
      '/disease',
      '/search',
      '/tables',
      '/watchlists/covid?mode=edit',
      '/pipeline',
    ]) {
      await page.goto(path);
      await settled(page);
      const controls = await page.locator('main').locator('button, textarea, input[type=file]').allTextContents();
      expect(
        controls.map((text) => text.trim()).filter((text) => !HARMLESS.test(text)),
        path,
      ).toEqual([]);
    }
    expect(await page.getByRole('link', { name: 'Team' }).count()).toBe(0);
    expect((await page.request.post('/api/situations/1/acknowledge', { data: {} })).status()).toBe(403);

    await home.json('user', 'remove', 'guest');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect(faults.filter((fault) => !/40[13]/.test(fault))).toEqual([]);
  },
);
