import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileOf, newHome } from '../support/cli.ts';
import { FLU, STOMACH } from './fixtures.ts';

test('a stopped home is restored from a full copy, or from a copy of postgres/ alone', async () => {
  const [original, whole, postgresOnly] = [newHome(), newHome(), newHome()];
  await original.json('ingest', fileOf([FLU]));
  expect(readdirSync(original.home)).not.toContain('stack.json');
  cpSync(original.home, whole.home, { recursive: true });
  cpSync(join(original.home, 'postgres'), join(postgresOnly.home, 'postgres'), { recursive: true });

  const found = await whole.json('search', 'influenza');
  expect(found).toMatchObject([{ text: FLU.text }]);

  const [{ problems }] = await postgresOnly.json('status');
  expect(problems).toEqual([expect.stringContaining('tocsin reindex')]);
  expect(await postgresOnly.json('reindex')).toMatchObject([{ vectors: 1, embedded: 0 }]);
  expect(await postgresOnly.json('search', 'influenza')).toEqual(found);
  expect(await postgresOnly.json('ingest', fileOf([FLU, STOMACH]))).toMatchObject([
    { read: 2, repeated: 1, indexed: 1 },
  ]);
});
