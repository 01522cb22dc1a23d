import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isWorse } from '../../../src/domain/situations/draft.ts';
import { unusualRun } from '../../../src/domain/situations/signals/cluster-run.ts';
import { lengthOf } from '../../../src/domain/situations/signals/signal.ts';
import { cluster, day, rise, situationsOf, wave } from '../../support/signals.ts';

const titles = (signals, today) =>
  situationsOf(signals, today)
    .map(({ title }) => title)
    .sort();
const scoreOf = (...signals) => situationsOf(signals, 5)[0].score;

test('the clusters and the rises of one outbreak, its syndrome and its news are one situation', () => {
  const signals = [
    ...[{ observed: 37 }, { kind: 'complaints', observed: 35 }, { subject: 'gastrointestinal', observed: 20 }].flatMap(
      (each) => [
        cluster(0, 4, 'Jackson Heights', { ...each, expected: 3.6 }),
        rise(0, 4, { ...each, division: 'Queens' }),
        rise(1, 4, each),
      ],
    ),
    rise(3, 4, { kind: 'discussion', observed: 6 }),
  ];
  expect(situationsOf(signals, 4)).toMatchObject([
    {
      title: 'Food poisoning around Jackson Heights',
      summary:
        '37 reports and 35 complaints in five days, ten times the usual, growing. With it, a rise in stomach illness.',
      ...{ subject: 'Food Poisoning', borough: 'Queens', first_day: day(0), last_day: day(4), trend: 'growing' },
      alert_ids: signals.map(({ alert_id }) => alert_id),
      reasons: expect.arrayContaining(['reports, complaints and discussion agree', 'concentrated in one place']),
    },
  ]);
});

test.each([
  ['in its place is part of it', { division: 'Queens' }, []],
  ['somewhere else is not', { division: 'Bronx' }, ['Norovirus in the Bronx']],
  ['in official counts is not', { division: 'Queens', kind: 'official' }, ['Norovirus in Queens']],
])('beside an outbreak of food poisoning, a smaller rise of norovirus %s', (_, where, others) => {
  const signals = [
    cluster(0, 4, 'Jackson Heights', { observed: 27 }),
    rise(0, 4, { ...where, subject: 'Norovirus', observed: 21 }),
  ];
  expect(titles(signals, 4)).toEqual(['Food poisoning around Jackson Heights', ...others]);
});

test('much talk is told beside a few reports', () => {
  const signals = [rise(0, 4, { observed: 4 }), rise(0, 4, { kind: 'discussion', observed: 300 })];
  expect(situationsOf(signals, 4)[0].summary).toMatch(/^4 reports in .*\. 300 posts and articles in five days/);
});

test('a cluster in weekly counts is measured in weeks', () => {
  const weeks = [10, 10, 10, 10, 10, 10, 10, 10, 40, 50].map((count, index) => ({ day: day(7 * index - 63), count }));
  const run = unusualRun(weeks, { first_day: day(-2), last_day: day(0) }, 7);
  expect(run).toEqual({ first_day: day(-7), last_day: day(0), observed: 90, expected: 20 });
  const signal = cluster(-7, 0, 'Jackson Heights', { ...run, kind: 'official', step_days: 7 });
  expect(situationsOf([signal], 6)[0].summary).toMatch(/^90 cases in (two weeks|14 days), (five|4.5) times the usual/);
});

test('clusters far apart stay apart, even under one rise, and neighbouring ones join', () => {
  const around = [rise(0, 4, { observed: 70 }), rise(0, 4, { division: 'Queens', observed: 70 })];
  const clusters = [
    cluster(0, 4, 'Jackson Heights', { observed: 31 }),
    cluster(0, 4, 'Far Rockaway'),
    cluster(1, 4, 'Elmhurst', { kind: 'complaints' }),
  ];
  expect(titles([...around, ...clusters], 4)).toEqual([
    'Food poisoning around Far Rockaway',
    'Food poisoning around Jackson Heights',
  ]);
});

test('a cluster does not swallow an epidemic of the whole city', () => {
  const signals = [cluster(26, 30, 'Jackson Heights'), rise(0, 30, { observed: 3000 })];
  expect(titles(signals, 30)).toEqual(['Food poisoning across the city', 'Food poisoning around Jackson Heights']);
});

test.each([
  ['one division explains the rise', [rise(0, 4, { division: 'Bronx' }), rise(0, 4)], ['Food poisoning in the Bronx']],
  [
    'one division explains little of it',
    [rise(0, 4, { division: 'Bronx' }), rise(0, 4, { observed: 200 })],
    ['Food poisoning across the city'],
  ],
  [
    'two divisions rise, and the city does not',
    [rise(0, 4, { division: 'Bronx' }), rise(0, 4, { division: 'Queens' })],
    ['Food poisoning in Queens', 'Food poisoning in the Bronx'],
  ],
  [
    'official counts rise in one division, long after one high day in another',
    [
      rise(-14, -14, { kind: 'official', division: 'Bronx', observed: 9 }),
      rise(0, 4, { kind: 'official', division: 'Queens' }),
    ],
    ['Food poisoning in Queens', 'Food poisoning in the Bronx'],
  ],
  [
    'three divisions rise together',
    ['Bronx', 'Queens', 'Brooklyn'].map((division) => rise(0, 4, { division })),
    ['Food poisoning across the city'],
  ],
  ['there is only talk', [rise(0, 4, { kind: 'discussion' })], ['Food poisoning: more talk and news in the city']],
  ['a wave raises no alert', [wave(0, 4)], ['Food poisoning across the city: seasonal wave']],
])('the title fits when %s', (_, signals, expected) => {
  expect(titles(signals, 4)).toEqual(expected);
});

test('a syndrome joins the larger of two diseases, and not one that came months after it', () => {
  const syndrome = (first) => rise(first, 110, { kind: 'official', subject: 'Respiratory illness visits' });
  const diseases = [
    rise(100, 110, { subject: 'Influenza', observed: 12 }),
    rise(100, 110, { kind: 'official', subject: 'COVID-19' }),
  ];
  const joined = situationsOf([syndrome(98), ...diseases], 110);
  expect(Object.fromEntries(joined.map(({ subject, alert_ids }) => [subject, alert_ids.length]))).toEqual({
    'COVID-19': 2,
    Influenza: 1,
  });
  expect(titles([syndrome(0), ...diseases], 110)).toContain('Respiratory illness across the city');
});

test('a cluster of a syndrome stays with the cluster beside it, though a citywide disease is larger', () => {
  const signals = [
    cluster(0, 4, 'Elmhurst', { subject: 'gastrointestinal' }),
    cluster(0, 4, 'Elmhurst'),
    rise(0, 4, { kind: 'official', subject: 'Norovirus' }),
  ];
  expect(situationsOf(signals, 4).find(({ cluster }) => cluster).alert_ids).toHaveLength(2);
});

test("a cluster's days are widened to the unusual ones around it", () => {
  const counts = [...Array(30).fill(0), 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 6, 0, 9, 12, 20, 0, 0, 1].map((count, n) => ({
    day: day(n),
    count,
  }));
  expect(unusualRun(counts, { first_day: day(42), last_day: day(43) })).toEqual({
    first_day: day(40),
    last_day: day(44),
    observed: 47,
    expected: 5 / 40,
  });
});

test('small alerts between two waves do not chain them together, and the first is over when the second begins', () => {
  const small = Array.from({ length: 20 }, (_, week) =>
    rise(7 * week, 7 * week, { kind: 'official', name: 'ages 0-4', is_whole: false }),
  );
  const [first, second, ...others] = situationsOf([wave(0, 60), wave(90, 140), ...small], 140);
  expect([first.first_day, second.last_day, others]).toEqual([day(0), day(140), []]);
  expect(first.current_until < second.first_day).toBe(true);
});

test('it ends a week after the last report, but waits three weeks for official counts that have not come', () => {
  const until = (more) => situationsOf([rise(0, 4, more)], 4)[0].current_until;
  const quietSince = { latest: { day: day(20), value: 1, trend: 'steady', doubling_days: null, level: null } };
  expect([until({}), until({ kind: 'official' }), until({ kind: 'official', ...quietSince })]).toEqual([
    day(11),
    day(25),
    day(11),
  ]);
});

test.each([
  ['a grave disease', [rise(0, 4, { subject: 'Measles' })]],
  ['a larger rise', [rise(0, 4, { expected: 1 })]],
  ['another kind of source', [rise(0, 4), rise(0, 4, { kind: 'complaints' })]],
])('%s ranks higher', (_, signals) => {
  const modest = signals.map((signal) => ({ ...signal, expected: signal.expected * 3 }));
  expect(scoreOf(...modest)).toBeGreaterThan(scoreOf(rise(0, 4, { expected: 9 })));
});

test.each([
  ['a decline', { trend: 'declining' }],
  ['talk', { kind: 'discussion' }],
  ['one author', { independent: 1 }],
])('%s ranks lower', (_, more) => {
  expect(scoreOf(rise(0, 4, more))).toBeLessThan(scoreOf(rise(0, 4)) - 1);
});

test('posts by one author count once, and the summary says so', () => {
  expect(situationsOf([rise(0, 4, { independent: 1 })], 4)).toMatchObject([
    {
      summary: expect.stringContaining('30 reports (all from one author or story)'),
      reasons: ['mostly one author or one story'],
    },
  ]);
});

test.each([
  [{ personal: 19 }, false],
  [{ personal: 20 }, true],
  [{ personal: 10, complaints: 4 }, true],
  [{ personal: 10, level: 1 }, true],
])('after ten reports, %j is worse: %s', (now, expected) => {
  expect(isWorse({ personal: 10, level: 0 }, now)).toBe(expected);
});

test('in any order, the result is the same, each alert is in one situation, and none lasts over nine months', () => {
  const signal = fc
    .record({
      first: fc.nat(600),
      length: fc.nat(50),
      type: fc.constantFrom('rise', 'rise', 'wave', 'Elmhurst', 'Far Rockaway'),
      subject: fc.constantFrom('Influenza', 'COVID-19', 'flu-like', 'respiratory'),
      kind: fc.constantFrom('personal', 'official', 'discussion'),
      division: fc.constantFrom(null, 'Queens', 'Bronx'),
      observed: fc.integer({ min: 4, max: 900 }),
    })
    .map(({ first, length, type, division, ...more }) =>
      type === 'rise' || type === 'wave'
        ? { rise, wave }[type](first, first + length, { ...more, division })
        : cluster(first, first + (length % 14), type, more),
    );
  fc.assert(
    fc.property(fc.array(signal, { maxLength: 120, size: 'max' }), (signals) => {
      const situations = situationsOf(signals, 650);
      expect(situationsOf(signals.toReversed(), 650)).toEqual(situations);
      expect(situations.flatMap(({ alert_ids }) => alert_ids).sort()).toEqual(
        signals.flatMap(({ alert_id }) => alert_id ?? []).sort(),
      );
      expect(situations.filter((each) => lengthOf(each) > 270 || lengthOf(each) < 1)).toEqual([]);
    }),
    { seed: 3, numRuns: 40 },
  );
});
