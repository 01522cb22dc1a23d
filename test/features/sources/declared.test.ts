import { expect, test } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { firehoseFilterFor } from '../../../src/features/sources/firehose-filter.ts';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { pollSource, testSource } from '../../../src/features/sources/poll.ts';
import { bundledCity } from '../../../src/platform/city/folder.ts';
import { inCity } from '../../../src/platform/city/scope.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { newCity } from '../../support/cities.ts';
import { newPipeline } from '../../support/stages.ts';
import { serveWeb } from '../../support/web.ts';

/** Runs `work` with a function that polls the source, processes what it published, and returns the stored records. */
function withSource(city, name, work) {
  return inCity(city, async () => {
    const pipeline = await newPipeline();
    const options = { analyzer: loadAnalyzer(), signal: new AbortController().signal };
    async function poll() {
      const published = await pollSource(pipeline, sourceNamed(name), options);
      for (const batch of await pipeline.cut())
        await pipeline.run(batch, undefined, { analyzerIn: async () => options.analyzer });
      return { published, records: await select(pipeline.db, 'select * from records order by day, id') };
    }
    await work(poll, pipeline, options);
  });
}

const socrata = (rows) =>
  serveWeb(({ url }) => ({ json: rows.slice(Number(url.searchParams.get('$offset'))).slice(0, 2) }));

test("a Socrata data set's own columns become complaints", async () => {
  const web = await socrata([{ sr: 'A-1', opened: '2026-07-01T00:30:00.000', what: 'Rodent baiting', ward: 'Ombrey' }]);
  const columns = '{ id: sr, time: opened, type: what, district: ward, zip: postcode }';
  const { city } = await newCity({
    sources: `sources: { pests: { type: socrata, as: complaints, url: "${web.url}", columns: ${columns} } }`,
  });
  await withSource(city, 'pests', async (poll) => {
    expect((await poll()).records).toMatchObject([
      {
        id: 'pests:A-1',
        hazards: ['rodents'],
        neighborhood: 'Ombrey',
        day: '2026-07-01',
        time: new Date('2026-06-30T23:30:00Z'),
      },
    ]);
  });
  expect(web.requests[0].url.searchParams.get('$select')).toBe('sr,opened,what,postcode,ward');
});

test("New York's wastewater has a series for each plant and laboratory method", async () => {
  const rows = ['2026-03-01', '2026-03-03'].flatMap((day) =>
    ['qPCR', 'dPCR'].map((technology) => ({
      sample_date: `${day}T00:00:00.000`,
      wrrf_name: 'Inlet',
      technology,
      copies_l: '120.5',
    })),
  );
  const web = await socrata([
    ...rows,
    { sample_date: '2026-03-05T00:00:00.000', wrrf_name: 'Inlet', technology: 'dPCR' },
  ]);
  await withSource(bundledCity(), 'nyc_wastewater', async (poll, { settings }) => {
    settings.sourceUrls = [`nyc_wastewater=${web.url}/samples.json`];
    const { records } = await poll();
    expect(records).toMatchObject(
      Array(4).fill({
        source: 'nyc_wastewater',
        diseases: ['COVID-19'],
        observation: { value: 120.5, table: { rate: true } },
      }),
    );
    expect(new Set(records.map(({ observation }) => observation.series)).size).toBe(2);
  });
});

test('a table at a URL is imported, and later only its revisions are', async () => {
  let last = 9;
  const web = await serveWeb(() => ({
    body: `Week;Area;Cases\n05/01/2026;Ombrey;4\n12/01/2026;Ombrey;${last}\n05/01/2026;Loop;1\n12/01/2026;Loop;2\n`,
  }));
  const { city } = await newCity({
    sources: `sources: { flu: { type: table, url: "${web.url}/flu.csv", disease: flu } }`,
  });
  await withSource(city, 'flu', async (poll, pipeline, options) => {
    expect(await testSource(pipeline, sourceNamed('flu'), options)).toMatchObject({ records: 4, error: null });
    expect((await poll()).published).toBe(4);
    expect((await poll()).published).toBe(0);
    last = 7;
    const { published, records } = await poll();
    expect(published).toBe(1);
    expect(records.filter(({ neighborhood }) => neighborhood === 'Ombrey')).toMatchObject([
      { day: '2026-01-05', diseases: ['Influenza'], observation: { value: 4 } },
      { day: '2026-01-12', observation: { value: 7 } },
    ]);
    expect(pipeline.reports.join()).toContain('01/02 is read as 1 February');
  });
});

test("a Bluesky post is kept for the city's name, one of its places or one of its words", async () => {
  await withSource(
    (await newCity({ sources: 'blueskyWords: ["#merelife"]' })).city,
    'bluesky',
    async (_poll, { db }, { analyzer }) => {
      const keeps = await firehoseFilterFor(db, analyzer, 'bluesky.health');
      const endings = ['in Eastmere', 'in Ombrey', '#MereLife', 'in Queens', ''];
      expect(endings.map((ending) => keeps({ text: `I have the flu ${ending}` }))).toEqual([
        true,
        true,
        true,
        false,
        false,
      ]);
    },
  );
});
