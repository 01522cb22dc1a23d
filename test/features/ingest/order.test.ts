import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isDuplicate } from '../../../src/domain/analysis/duplicates/fingerprint.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { newPipeline, STAGES } from '../../support/stages.ts';
import { message, post } from '../../support/store.ts';

const WEEK_MS = 7 * 86_400_000;
const TEXTS = [
  'Clinics across the city report that flu visits have gone up for the third week in a row',
  'Clinics across the city report that flu visits have shot up for the third week in a row',
  'Clinics across the city say that flu visits have shot up for the third week in a row',
  'Officials are tracing everyone who sat near a traveller with measles on a flight last weekend',
  'I have the flu',
  'Down with strep in Astoria',
  'Nothing to see here',
];

const version = fc
  .record({ id: fc.nat(9), text: fc.constantFrom(...TEXTS), day: fc.integer({ min: 10, max: 24 }) })
  .map(({ id, text, day }) => post(`r${id}`, text, { created_at: `2026-02-${day}T12:00:00Z` }));

/** The reference result: takes the last version of each id, and compares each record with every earlier one. */
function expectedStates(analyzer, versions) {
  const records = [...new Map(versions.map((each) => [each.id, each])).values()]
    .map((each) => parseMessage(message(each).value, 'other.health').record)
    .sort((a, b) => a.time - b.time || (a.id < b.id ? -1 : 1))
    .map((record) => ({
      name: record.id.replace('other:', ''),
      time: record.time,
      print: analyzer.score(record).relevant ? analyzer.fingerprint(record) : null,
    }));
  const matches = (a, b) =>
    a.print?.keys.some((key) => b.print.keys.includes(key)) &&
    isDuplicate(a.print, b.print) &&
    b.time - a.time <= WEEK_MS;
  const state = (record, index) =>
    records.slice(0, index).find((earlier) => matches(earlier, record))?.name ?? 'indexed';
  return Object.fromEntries(
    records.map((record, index) => [record.name, record.print ? state(record, index) : 'irrelevant']),
  );
}

test('whatever the batch size and however stages interleave, the result equals that of comparing every pair', async () => {
  const pipeline = await newPipeline();
  const runs = fc.asyncProperty(
    fc.array(version, { minLength: 8, maxLength: 24 }),
    fc.integer({ min: 1, max: 6 }),
    fc.infiniteStream(fc.nat()),
    async (versions, size, picks) => {
      await pipeline.db.query('truncate records, record_facets, fingerprints, fingerprint_keys cascade');
      await pipeline.collection.drop();
      await pipeline.publish(versions);
      let batches = (await pipeline.cut(size)).map((id) => ({ id, stages: Object.keys(STAGES) }));
      while (batches.length > 0) {
        const together = new Set([0, 1].map(() => batches[picks.next().value % batches.length]));
        await Promise.all([...together].map(({ id, stages }) => pipeline.run(id, [stages.shift()])));
        batches = batches.filter(({ stages }) => stages.length > 0);
      }
      const expected = expectedStates(pipeline.analyzer, versions);
      expect(await pipeline.states()).toEqual(expected);
      const vectors = await pipeline.vectors();
      expect(Object.keys(vectors).sort()).toEqual(
        Object.keys(expected)
          .filter((id) => expected[id] === 'indexed')
          .sort(),
      );
      for (const [id, { document, metadata }] of Object.entries(vectors)) {
        const { text, created_at } = versions.findLast((each) => each.id === id);
        expect(document).toContain(text);
        expect(new Date(metadata.timestamp)).toEqual(new Date(created_at));
        expect(metadata.borough).toBe(text.includes('Astoria') ? 'Queens' : undefined);
      }
    },
  );
  await fc.assert(runs, { seed: 20260201, numRuns: 25, endOnFailure: true });
});
