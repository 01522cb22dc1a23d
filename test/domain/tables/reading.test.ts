import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDays, dayAt, indexAt, STEP_DAYS, stepOf } from '../../../src/domain/statistics/series.ts';
import { weekStart } from '../../../src/domain/tables/cells/weeks.ts';
import { SEEDED } from '../../support/reading.ts';
import { daily, tableOf } from '../../support/tables.ts';

describe('dates and steps', () => {
  test.each([
    [['ds,y', '2026-11-01T00:00:00Z,1200'], 'day', ['2026-11-01']],
    [['Week Start;Observed', '11/1/2026;1200'], 'week', ['2026-11-01']],
    [['week,cases', '2020-W53,1', '2021W01,2'], 'week', ['2020-12-28', '2021-01-04']],
    [['MMWR Year,MMWR Week,cases', '2025,53,1', '2026,1,2'], 'week', ['2025-12-28', '2026-01-04']],
    [['iso_year,iso_week,cases', '2026,1,1'], 'week', ['2025-12-29']],
    [['Season,Week,cases', '2025-26,53,1', '2025-26,1,2'], 'week', ['2025-12-28', '2026-01-04']],
    [['Week,2024,2025', '52,1,2', '53,,3'], 'week', ['2024-12-22', '2025-12-21', '2025-12-28']],
    [['W/E,cases', '2026-01-10,1'], 'week', ['2026-01-04']],
    [
      ['{"ok":1,"features":[{"attributes":{"date":"2026-01-01","n":1}},{"attributes":{"date":"2026-01-02","n":2}}]}'],
      'day',
      ['2026-01-01', '2026-01-02'],
    ],
    [['epiweek,cases', '202605,1', '202606,2'], 'week', ['2026-02-01', '2026-02-08']],
    [['WeekEnding,cases', '2026-02-07,1', '2026-02-14,2'], 'week', ['2026-02-01', '2026-02-08']],
    [
      ['date,cases', '2026-01-05,1', '2026-01-19,2', '2026-02-02,2'],
      'fortnight',
      ['2026-01-05', '2026-01-19', '2026-02-02'],
    ],
    [['date,cases', '2026-01-31,1', '2026-02-28,2'], 'month', ['2026-01-01', '2026-02-01']],
    [['month,cases', 'Jan-26,1', 'Feb-26,2'], 'month', ['2026-01-01', '2026-02-01']],
    [['year,month,cases', '2025,December,1', '2026,1,2'], 'month', ['2025-12-01', '2026-01-01']],
    [['year,month,day,cases', '2026,1,31,1', '2026,2,1,2'], 'day', ['2026-01-31', '2026-02-01']],
    [['period,cases', '2025-Q4,1', 'Q1 2026,2'], 'quarter', ['2025-10-01', '2026-01-01']],
    [['date,cases', '2025-12-31,1', '2026-03-31,2'], 'quarter', ['2025-10-01', '2026-01-01']],
    [['year,cases', '2024,1', '2025,2'], 'year', ['2024-01-01', '2025-01-01']],
    [['date,cases', '46023,1', '46024,2'], 'day', ['2026-01-01', '2026-01-02']],
    [
      ['date,cases', '01/11/2025,1', '01/12/2025,2', '01/01/2026,2'],
      'month',
      ['2025-11-01', '2025-12-01', '2026-01-01'],
    ],
    [
      ['Test date,Sample date,copies/L', '2026-01-09,2026-01-04,5', '2026-01-09,2026-01-06,6'],
      'irregular',
      ['2026-01-04', '2026-01-06'],
    ],
    [['Start,Nov 2025,Dec 2025,Total', '2025-11-01,3,4,7'], 'month', ['2025-11-01', '2025-12-01']],
    [['Year,Nov,Dec', '2025,3,4'], 'month', ['2025-11-01', '2025-12-01']],
  ])('%j', async (lines, step, days) => {
    const { series, values } = await tableOf(lines);
    expect([series.map((each) => each.step), Object.keys(values.sample)]).toEqual([[step], days]);
  });

  test('--weeks decides what a year and a week number mean', async () => {
    expect((await tableOf(['year,week,cases', '2026,1,4'], { weeks: 'iso' })).values.sample).toEqual({
      '2025-12-29': 4,
    });
  });

  test('the weeks of each year follow on from the last', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1950, max: 2100 }), fc.constantFrom('iso', 'mmwr'), (year, rule) => {
        const last = weekStart(year, 53, rule) ?? weekStart(year, 52, rule);
        expect(weekStart(year + 1, 1, rule)).toBe(addDays(last, 7));
        expect(new Date(last).getUTCDay()).toBe(rule === 'iso' ? 1 : 0);
      }),
      SEEDED,
    );
  });

  test('days on any grid give back their step and their places on it', () => {
    const steps = fc.constantFrom('day', 'week', 'fortnight', 'month', 'quarter', 'year');
    fc.assert(
      fc.property(steps, fc.nat(4000), fc.integer({ min: 6, max: 40 }), (step, offset, length) => {
        const grid = { start: addDays('2010-01-01', offset), stepDays: STEP_DAYS[step] };
        const days = Array.from({ length }, (_, index) => dayAt(grid, index));
        expect(stepOf(days)).toBe(step);
        expect(days.map((day) => indexAt(grid, day))).toEqual([...days.keys()]);
      }),
      SEEDED,
    );
  });
});

describe('values', () => {
  test.each(['<5', '≤ 10', '*', '-99', '-999', 'Suppressed', '1-4', '<LOD', '-3'])(
    '%s is missing, with a warning',
    async (cell) => {
      const { only, notes } = await tableOf(['date,cases', '2026-01-01,7', `2026-01-02,${cell}`, '2026-01-03,0']);
      expect([only, notes]).toEqual([[7, null, 0], expect.stringContaining('line 3')]);
    },
  );

  test('a mistyped year is named and left out, but a line list keeps a case after a long quiet time', async () => {
    const rows = daily(30, (day) => `${day},5`);
    const { only, notes } = await tableOf(['date,count', '2006-03-09,5', ...rows, '2062-03-09,5']);
    expect([only.length, notes]).toEqual([30, expect.stringContaining('line 2 (2006-03-09), line 33 (2062-03-09)')]);
    const cases = await tableOf(['date', ...daily(20, (day) => [day, day], '2019-04-01'), '2024-05-05']);
    expect(cases.values.sample['2024-05-05']).toBe(1);
  });

  test('running totals become changes, which are missing where they are unknown', async () => {
    const totals = [10, 14, 13, 20, '', 30, 31];
    const { only, notes } = await tableOf(['date,count', ...daily(7, (day, index) => `${day},${totals[index]}`)], {
      cumulative: true,
    });
    expect([only, notes]).toEqual([[null, 4, null, 7, null, null, 1], expect.stringContaining('2 values')]);
  });

  test.each(['0', '', undefined])(
    'a change to weekly reports, with %j between them, gives a weekly series',
    async (between) => {
      const rows = daily(63, (day, index) =>
        index < 35 ? `${day},10` : index % 7 === 6 ? `${day},70` : between === undefined ? [] : `${day},${between}`,
      );
      const { only, notes, series } = await tableOf(['date,count', ...rows]);
      expect([only, series[0].step, notes]).toEqual([
        Array(9).fill(70),
        'week',
        expect.stringContaining('daily and weekly'),
      ]);
    },
  );
});

describe('series', () => {
  const VISITS = [
    'date,borough,code,age,visits,note',
    ...[
      ['Bronx,BX,0-17', 1],
      ['Bronx,BX,18+', 2],
      ['Bronx,BX,All ages', 3],
      ['Queens,QN,0-17', 10],
      ['Queens,QN,18+', 20],
      ['Queens,QN,All ages', 30],
      ['Citywide,NY,0-17', 11],
      ['Citywide,NY,18+', 22],
      ['Citywide,NY,All ages', 33],
    ].map(([labels, count], index) => `2026-01-01,${labels},${count},n${index}`),
  ];
  const firstValues = ({ values }) =>
    Object.fromEntries(Object.entries(values).map(([name, points]) => [name, Object.values(points)[0]]));
  const mappedTotal = ({ series }) =>
    series
      .flatMap(({ casesOn, points }) => [...points.keys()].flatMap((day) => [...(casesOn?.(day).values() ?? [])]))
      .reduce((a, b) => a + b, 0);

  test('rows that share a date are split by the fewest columns that differ, and each case is mapped once', async () => {
    const table = await tableOf(VISITS);
    expect(table).toMatchObject({
      by: ['borough', 'age'],
      notes: expect.stringContaining('split into series by "borough", "age"'),
    });
    expect([table.series.length, firstValues(table)['Queens, 18+'], mappedTotal(table)]).toEqual([9, 20, 33]);
  });

  test.each([
    [['borough'], { Bronx: 3, Queens: 30, Citywide: 33 }],
    [['age'], { '0-17': 11, '18+': 22, 'All ages': 33 }],
    [['none'], { sample: 33 }],
  ])('--by %j sums over the rest without their totals', async (by, expected) => {
    const table = await tableOf(VISITS, { by });
    expect([firstValues(table), mappedTotal(table)]).toEqual([expected, 33]);
  });

  test.each([
    [['Capital,10', 'Western,20', 'NYC,70', 'Statewide,100'], 100],
    [['Vermont,30', 'Maine,20', 'NYC,25'], 75],
    [['Bronx,1', 'Queens,2', 'NYC,9'], 3],
    [['Mercy,10', 'Harbor,20', 'All Saints,7'], 37],
    [['F,2', 'M,3', ',5'], 5],
    [['F,2', 'M,3', ',1'], 6],
  ])('the rows %j add up to %i', async (rows, total) => {
    expect(
      (await tableOf(['date,area,cases', ...rows.map((row) => `2026-01-01,${row}`)], { by: ['none'] })).only,
    ).toEqual([total]);
  });

  test("a laboratory's table gives the concentration at each plant", async () => {
    const rows = daily(3, (day, index) =>
      [11, 12].map((plant) => `${plant},${day},sars-cov-2,${plant}0${index},3${index}.5`),
    );
    const { series, only } = await tableOf(['wwtp_id,sample_date,pcr_target,pcr_target_avg_conc,flow_rate', ...rows]);
    expect([series.map(({ name, subject }) => `${name} ${subject}`), only]).toEqual([
      ['11 COVID-19', '12 COVID-19'],
      [1100, 1101, 1102],
    ]);
  });

  test('a sum with a suppressed part is missing, unless the table has its total', async () => {
    const rows = [
      'date,age,cases',
      '2026-01-01,young,<5',
      '2026-01-01,old,9',
      '2026-01-02,young,*',
      '2026-01-02,old,9',
      '2026-01-02,Total,12',
    ];
    expect((await tableOf(rows, { by: ['none'] })).only).toEqual([null, 12]);
  });

  test('parts that fall far short of their total get a warning', async () => {
    const table = await tableOf(['date,zip,cases', '2026-01-01,10001,5', '2026-01-01,Citywide,90'], { by: ['none'] });
    expect(table).toMatchObject({ only: [5], notes: expect.stringContaining('far less') });
  });

  test('a series with few rows in a daily table of counts is daily', async () => {
    const rows = daily(30, (day, index) => [
      `${day},10001,3`,
      ...(index % 5 === 0 || index % 7 === 0 ? [`${day},10002,1`] : []),
    ]);
    expect((await tableOf(['date,zip,cases', ...rows])).series.map(({ step }) => step)).toEqual(['day', 'day']);
  });

  test('two breakdowns of the same cases are not added together', async () => {
    const rows = [
      'date,group,cases',
      ...['young,10', 'old,20', 'female,14', 'male,16', 'Overall,30'].map((row) => `2026-01-01,${row}`),
    ];
    expect(await tableOf(rows, { by: ['none'] })).toMatchObject({
      only: [30],
      notes: expect.stringContaining('far more'),
    });
  });

  test('sites stay apart even if no two are sampled on one day, and repeated samples are averaged', async () => {
    const table = await tableOf([
      'date,plant,concentration',
      '2026-01-01,East,10',
      '2026-01-01,East,30',
      '2026-01-02,West,500',
    ]);
    expect([firstValues(table), table.notes]).toEqual([{ East: 20, West: 500 }, expect.stringContaining('averaged')]);
  });

  test('several count columns give several series, each with its subject or place', async () => {
    const diseases = await tableOf(['date,flu,rsv,population', '2026-01-01,4,5,8000000']);
    expect(diseases.series.map(({ name, subject }) => [name, subject])).toEqual([
      ['flu', 'Influenza'],
      ['rsv', 'RSV'],
    ]);
    const boroughs = await tableOf(['date,Bronx,Staten Island,Total', '2026-01-01,4,5,9'], {
      disease: 'Harbour cough',
    });
    expect(boroughs.series.map(({ place, subject }) => [place.borough, subject])).toEqual([
      ['Bronx', 'Harbour cough'],
      ['Staten Island', 'Harbour cough'],
    ]);
    expect(mappedTotal(boroughs)).toBe(9);
  });

  test('whatever the order of the rows and the choice of --by, the parts add up to the same total', async () => {
    const cell = fc.record({
      day: fc.nat(5),
      zip: fc.constantFrom(10001, 10002, 11372),
      sex: fc.constantFrom('F', 'M'),
      count: fc.nat(50),
    });
    const cells = fc.uniqueArray(cell, { minLength: 1, selector: ({ day, zip, sex }) => `${day} ${zip} ${sex}` });
    await fc.assert(
      fc.asyncProperty(cells, fc.constantFrom(undefined, ['zip'], ['sex'], ['none']), async (rows, by) => {
        const table = await tableOf(
          [
            'date,zip,sex,count',
            ...rows.map(({ day, zip, sex, count }) => `${addDays('2026-01-01', day)},${zip},${sex},${count}`),
          ],
          { by },
        );
        const total = rows.reduce((sum, { count }) => sum + count, 0);
        expect([
          Object.values(table.values)
            .flatMap(Object.values)
            .reduce((a, b) => a + b),
          mappedTotal(table),
        ]).toEqual([total, total]);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });
});

describe('line lists', () => {
  const LIST = [
    'mrn,name,dob,onset,disease,age,sex,zip,result value',
    'M1,Ada Quill,1980-02-03,2026-01-01,Salmonella,45,F,10001,31.5',
    'M2,Bo Vetch,1971-09-30,2026-01-01,salmonella,54,M,11372,28',
    'M3,Cy Tarn,1999-05-06,2026-01-04,E. coli,26,M,10001,22',
    'M4,Di Moss,1990-07-08,Di Moss,E. coli,35,F,10001,20',
  ];

  test('cases are counted by day and disease, with zeros between, and nothing else is kept or shown', async () => {
    const table = await tableOf(LIST);
    expect(Object.entries(table.values).map(([name, points]) => [name, Object.values(points)])).toEqual([
      ['Salmonella', [2, 0, 0, 0]],
      ['E. coli', [0, 0, 0, 1]],
    ]);
    expect(table.notes).toContain('1 row with an unreadable date left out (the first on line 5)');
    expect(JSON.stringify(table)).not.toMatch(/Quill|Moss|M1|1980|31\.5/);
  });

  test.each([
    [LIST.slice(1), 'not a header'],
    [
      ['who,date,count', ...daily(3, (day, index) => [`Ada Quill ${index},${day},1`, `Ed Rook ${index},${day},1`])],
      'seem to be people',
    ],
    [['Student,1/12/2026,1/13/2026', 'Ada Quill,1,0', 'Ed Rook,0,1'], 'seem to be people'],
    [[...LIST, 'M5,Ed Rook,1990-07-08,2026-01-02', LIST[1]], 'line 6 is unreadable'],
  ])('an error never quotes a row', async (lines, message) => {
    const error = await tableOf(lines).catch((thrown) => thrown.message);
    expect(error).toContain(message);
    expect(error).not.toMatch(/Quill|Rook|19\d\d/);
  });

  test('a time with a zone belongs to its day in the city, unless it is midnight', async () => {
    const { values } = await tableOf([
      'reported',
      '2026-01-02T03:00:00Z',
      '2026-01-02T04:00:00Z',
      '2026-01-03T00:00:00Z',
    ]);
    expect(values.sample).toEqual({ '2026-01-01': 2, '2026-01-02': 0, '2026-01-03': 1 });
  });

  test('reports with a count and their own coordinates are added up, not split by place', async () => {
    const rows = [1, 1, 2, 4, 5].map(
      (day, index) => `2026-01-0${day},40.7${index},-73.9${index},${index === 0 ? 3 : 1}`,
    );
    expect((await tableOf(['date,lat,lon,count', ...rows])).values).toEqual({
      sample: { '2026-01-01': 4, '2026-01-02': 1, '2026-01-03': 0, '2026-01-04': 1, '2026-01-05': 1 },
    });
  });

  test('--line-list accepts a table with one row a date', async () => {
    expect((await tableOf(['date,ward', '2026-01-01,A', '2026-01-03,B'], { lineList: true })).only).toEqual([1, 0, 1]);
  });
});

test.each([
  [['date,count', '2026-01-01,1', '1/1/2026,2'], {}, 'line 3 repeats 2026-01-01'],
  [['date,count', '2026-01-01,few'], {}, 'line 2 has "few" for a count'],
  [['date,count', '2026-02-30,1'], {}, 'line 2 has "2026-02-30" for a date'],
  [['date,count', '2026-01-01,1,5'], {}, 'more or fewer cells'],
  [['date,count', '2026-01-01,1', ',5', '2026-01-03,1'], {}, 'line 3 has no date'],
  [['series,date,count', 'a b,2026-01-01,1', 'a\u00a0b,2026-01-01,1'], {}, 'line 3 repeats'],
  [['ward,count', 'A,1'], {}, '--date-column'],
  [['onset,diagnosed', '2026-01-01,2026-01-03'], {}, 'several date columns'],
  [['date,count'], {}, 'it has no rows'],
  [['date,cases', '2026-01-01,<5', '2026-01-02,*'], {}, 'no usable value'],
  [['date,metric', '2026-01-01,Flu', '2026-01-01,RSV'], {}, 'no column "value"'],
  [['date,ward', '2026-01-01,A', '2026-01-02,A'], {}, '--line-list'],
  [['date,ward,beds', '2026-01-01,A,5', '2026-01-01,B,6'], {}, 'numbers in "beds"'],
  [['year,week,cases', '2024,53,1', '2024,52,1'], {}, '--weeks'],
  [['date,cases', '2026-01,30', '2026-02-01,1'], {}, 'mixes periods'],
  [['date,ward,cases', '2026-01-01,A,1'], { by: ['wards'] }, 'no column "wards"'],
  [['date,site,rate', '2026-01-01,A,1', '2026-01-01,B,2'], { by: ['none'] }, "can't be summed"],
  [['date,site,value', '2026-01-01,A,1', '2026-01-01,B,2'], { by: ['none'], unit: 'copies/L' }, "can't be summed"],
])('%j with %j is refused', async (lines, options, message) => {
  await expect(tableOf(lines, options)).rejects.toThrow(message);
});

test('a table is read the same however it was saved', async () => {
  const saved = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    encoding: fc.constantFrom('utf8', 'latin1', 'utf16le'),
    titles: fc.subarray(['Cases by date, 2026', 'Exported 2026-04-01', '']),
    padded: fc.boolean(),
    footer: fc.subarray(['Total', 'Source: the health department']),
    date: fc.constantFrom(
      (y, m, d) => `${y}-${m}-${d}`,
      (y, m, d) => `${+m}/${+d}/${y}`,
      (y, m, d) => `${d}.${m}.${y}`,
      (y, _, d) => `${d}MAR${y}`,
    ),
    thousands: fc.constantFrom('', ',', ' '),
  });
  await fc.assert(
    fc.asyncProperty(saved, async ({ separator, encoding, titles, padded, footer, date, thousands }) => {
      const line = (...cells) => cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator);
      const text = (cell) => (padded ? line(cell, '', '') : line(cell));
      const rows = daily(
        4,
        (day, index) => ['Peñón', 'Sur'].map((area) => line(date(...day.split('-')), area, `1${thousands}20${index}`)),
        '2026-03-11',
      );
      const lines = [
        ...titles.map(text),
        line('Date', 'Area', 'Cases'),
        ...rows,
        ...footer.map((cell) => (cell === 'Total' ? line(cell, '', '9') : text(cell))),
      ];
      const points = { '2026-03-11': 1200, '2026-03-12': 1201, '2026-03-13': 1202, '2026-03-14': 1203 };
      expect((await tableOf(Buffer.from(lines.join('\r\n'), encoding))).values).toEqual({ Peñón: points, Sur: points });
    }),
    { ...SEEDED, numRuns: 80 },
  );
});
