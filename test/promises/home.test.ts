import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withWorkers } from '../../src/features/ingest/workers/with-workers.ts';
import { bundledCity } from '../../src/platform/city/folder.ts';
import { settleCity } from '../../src/platform/city/settle.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { fileOf, jsonLines } from '../support/cli.ts';
import type { Sequel } from './home/fill.ts';
import { inOrder, readHome } from './home/readings.ts';
import { migrationsIn, restoreHome } from './home/restore.ts';
import { run } from './program.ts';
import { releasePath, releases } from './releases.ts';

describe.each(releases())('the home recorded by release %s', (version) => {
  const text = (...path: string[]): string => readFileSync(releasePath(version, ...path), 'utf8');

  test('its migrations are unchanged in the current code', () => {
    const released = migrationsIn(releasePath(version, 'migrations'));
    expect(
      Object.fromEntries(migrationsIn(packagePath('src/platform/postgres/migrations')).slice(0, released.length)),
      'A released migration never runs again on a stored home. Restore it, and make the change in a new numbered file',
    ).toEqual(Object.fromEntries(released));
  });

  test('opens with all its data, rebuilds Chroma without the embedding model, and completes its unfinished work', async () => {
    const sequel: Sequel & { recorded_at: string } = JSON.parse(text('sequel.json'));
    const context = await restoreHome(version);
    await expect(settleCity(context.db, bundledCity('chicago'), true)).rejects.toThrow('belongs to New York City');
    const today = await readHome(context, sequel.recorded_at);
    for (const file of readdirSync(releasePath(version, 'readings'))) {
      const recorded = jsonLines(text('readings', file));
      const found = today[file.replace('.jsonl', '')] ?? [];
      expect(inOrder(found, recorded[0]), `A migration must keep what ${file} holds`).toMatchObject(inOrder(recorded));
    }

    const [{ indexed, pending }] = jsonLines(text('readings', 'status.jsonl'));
    const expired = jsonLines(text('readings', 'records.jsonl')).filter((record) => record.expired).length;
    expect(await run(['reindex'])).toMatchObject([{ embedded: 0, vectors: indexed + pending - expired }]);
    expect(await run(['search', sequel.search.text, '--limit', '1'])).toMatchObject([{ id: sequel.search.id }]);

    // One set of workers for all three commands.
    await withWorkers(context, { continuous: false, logTo: 'file' }, async ({ workers }) => {
      await workers.start(await workers.missing());
      await run(['retry']);
      await run(['ingest', fileOf(sequel.ingest)]);
      expect(await run(['backfill', '--resume', String(sequel.backfill)])).toMatchObject([{ state: 'done' }]);
    });
    const [status] = await run(['status']);
    expect(status).toMatchObject({ lag: 0, pending: 0, outbox: 0, failing: [], backfills: [] });
    expect(status.vectors).toBe(status.indexed - expired);
    // Only 0.1.0 stored records without a category.
    expect(status.warnings.join().includes('tocsin backfill --stale')).toBe(version === '0.1.0');
    const outcomes = new Map((await run(['export'])).map(({ id, outcome }) => [id, outcome]));
    const asked = Object.keys(sequel.outcomes).map((id) => [id, outcomes.get(id) ?? null]);
    expect(Object.fromEntries(asked)).toEqual(sequel.outcomes);
    expect(await run(['topic', sequel.sent.topic])).toContainEqual(expect.objectContaining({ key: sequel.sent.key }));
  });
});
