import fc from 'fast-check';
import { expect, test } from 'vitest';
import { select } from '../../../src/platform/postgres/database.ts';
import { columnsOf, unnest } from '../../../src/platform/postgres/unnest.ts';
import { newContext } from '../../support/store.ts';

const TYPES = { name: 'text', names: 'text[]', details: 'jsonb', time: 'timestamptz', offset: 'bigint' };

const text = fc.string({ unit: fc.constantFrom('a', ' ', '"', "'", '\\', ',', '{', '}', 'NULL', '\n', 'é', '🤒') });
const row = fc.record(
  {
    name: fc.option(text),
    names: fc.option(fc.array(text)),
    details: fc.option(fc.array(text)),
    time: fc.option(fc.date({ min: new Date(0), max: new Date('2100-01-01'), noInvalidDate: true })),
    offset: fc.option(fc.maxSafeNat()),
  },
  { noNullPrototype: true },
);

test('rows reach Postgres unchanged, whatever their text contains', async () => {
  const { db } = await newContext();
  const roundTrips = async (rows): Promise<void> => {
    const { sql, values } = unnest(1, columnsOf(TYPES, rows));
    expect(await select(db, `select * from ${sql} sent`, ...values)).toEqual(rows);
  };
  await fc.assert(fc.asyncProperty(fc.array(row), roundTrips), { seed: 1, numRuns: 100 });
});
