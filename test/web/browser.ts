import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { parse } from 'csv-parse/sync';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { jsonLines, newHome } from '../support/cli.ts';
import { until } from '../support/fixtures.ts';
import { ownStores } from '../support/store.ts';
import { onPath } from '../support/tools.ts';

/** Opens a page. `faults` collects what must never happen: console errors, exceptions and requests to other hosts. */
export async function openPage(baseURL) {
  const browser = await chromium.launch({ executablePath: onPath('chromium') });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ baseURL, viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => new URL(request.url()).origin === baseURL || faults.push(request.url()));
  return { page, faults };
}

export function settled(page) {
  return page.locator('main:has(h1):not(:has([aria-busy="true"])):not(:has(.chart:empty))').waitFor();
}

/** Checks a narrow dark and a wide light layout: axe finds no serious violation, and nothing scrolls sideways. */
export async function expectAccessible(page) {
  await settled(page);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  for (const [width, colorScheme] of [
    [375, 'dark'],
    [1280, 'light'],
  ]) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
  }
}

export async function download(page, title) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByLabel(`Download CSV: ${title}`).click()]);
  return parse(readFileSync(await file.path()), { columns: true, bom: true });
}

/** Starts `up` on a new home, and opens a page on its dashboard. */
export async function openDashboard(env = {}) {
  const home = newHome({ ...(await ownStores()), ...env });
  const { output } = home.start('up', '--json', '--dashboard-address', '127.0.0.1:0');
  await until(() => output.stdout.endsWith('\n'));
  return { home, ...(await openPage(new URL(jsonLines(output.stdout)[0].urls.dashboard).origin)) };
}
