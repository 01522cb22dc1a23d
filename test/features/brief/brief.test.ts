import { expect, test } from 'vitest';
import { briefOf } from '../../../src/features/brief/brief.ts';
import { briefHtml } from '../../../src/features/brief/html.ts';
import { briefMarkdown } from '../../../src/features/brief/markdown.ts';
import { background, day, fluSeason, HEADLINES, newSite, reports } from '../situations/site.ts';

const titles = (changes) =>
  Object.fromEntries(Object.entries(changes).map(([change, each]) => [change, each.map(({ subject }) => subject)]));

test('the brief says what is new, worse and over on its day, and holds nothing later and no post', async () => {
  const site = await newSite();
  await site.add([
    ...background(),
    ...fluSeason(),
    ...HEADLINES,
    ...reports([12], -10, 'I have strep throat'),
    ...reports([9, 20], -2, 'I have norovirus'),
    ...reports([1], -2, 'My son Zebedee has measles', { author: 'quentin' }),
    ...reports([1], 0, 'My son has polio'),
    ...Array.from({ length: 20 }, (_, n) => ({
      id: `r${n}`,
      subreddit: 'nyc',
      title: 'Hello',
      created_utc: Date.parse(day(n - 35)) / 1000,
    })),
  ]);
  const brief = await briefOf(site, day(-2));
  expect(titles(brief.local)).toEqual({
    new: ['Measles'],
    worse: ['Norovirus'],
    over: ['Strep Throat'],
    continuing: ['Influenza'],
  });
  expect(brief.world.new).toMatchObject([{ title: 'Ebola in Uganda', cases: 14 }]);
  expect(brief.seasons[0]).toMatchObject({
    name: 'Influenza',
    level: 'high',
    trend: 'growing',
    forecast: { length: 4 },
  });
  for (const text of [briefMarkdown(brief), briefHtml(brief)]) {
    expect(text).toMatch(/Measles in the city.*The season.*Ebola in Uganda.*Nothing recent has come from reddit/s);
    expect(text).not.toMatch(/Polio|Zebedee|quentin|example\.org/);
  }
  expect(briefHtml(brief)).toContain('<svg');
  expect(briefHtml(brief)).not.toMatch(/<script|<link|<img|https?:/);
  expect(titles((await briefOf(site)).local).new).toContain('Polio');
});

test("a series' name stays text, and an empty home does not pass for a quiet city", async () => {
  const site = await newSite();
  expect(briefMarkdown(await briefOf(site))).toContain('cannot say whether anything is going on');
  const metric = '<b>[visits](http://example.org)</b> | x';
  await site.add(Array.from({ length: 30 }, (_, n) => ({ date: day(n - 29), metric, value: n < 28 ? 20 : 200 })));
  const brief = await briefOf(site);
  expect(briefHtml(brief)).toContain('&lt;b&gt;[visits]');
  expect(briefHtml(brief)).not.toContain('<b>');
  expect(briefMarkdown(brief)).toContain('\\<b\\>\\[visits\\](http\\://example.org)\\</b\\> \\| x');
});
