import { expect, inject, test } from 'vitest';
import { outageOf } from '../../src/platform/outages.ts';
import { openDatabase } from '../../src/platform/postgres/database.ts';
import { withTemporal } from '../../src/platform/temporal/client.ts';
import { loadSettings } from '../../src/settings.ts';
import { ownServers } from '../deployment/fixtures.ts';
import { fileOf, newHome } from '../support/cli.ts';
import { chromaProxy, hangingProxy } from '../support/faulty-proxies.ts';
import { tempFolder } from '../support/fixtures.ts';
import { newDatabase, post } from '../support/store.ts';

test('a Postgres query fails when its connection hangs, and not while it is only slow', async () => {
  const url = await newDatabase();
  const proxy = await hangingProxy(url);
  const [direct, hanging] = [openDatabase(url), openDatabase(proxy.address)];
  await hanging.query('select');
  proxy.hang();
  const [slow, hung] = await Promise.allSettled([direct.query('select pg_sleep(16)'), hanging.query('select')]);
  expect(slow.status).toBe('fulfilled');
  expect(outageOf(hung.reason)?.message).toMatch(/^Postgres is not answering .*no response/);
  await hanging.query('select');
  proxy.hang();
  await Promise.all([direct.end(), hanging.end()]);
});

test('a call to Temporal fails when its connection hangs', async () => {
  const proxy = await hangingProxy(inject('servers').temporal);
  const settings = await loadSettings({ home: tempFolder(), temporalAddress: proxy.address });
  const failure = await withTemporal(settings, (temporal) => {
    proxy.hang();
    return temporal.schedule.getHandle('drain').describe().catch(outageOf);
  });
  expect(failure?.service).toBe('Temporal');
});

test('status ends, and names Chroma, when Chroma hangs', async () => {
  const servers = await ownServers();
  const proxy = await hangingProxy(servers.TOCSIN_CHROMA_URL);
  proxy.hangsNew = true;
  const [found] = await newHome({ ...servers, TOCSIN_CHROMA_URL: proxy.address }).json('status');
  expect(found).toMatchObject({
    vectors: null,
    problems: [expect.stringMatching(/^Chroma is not answering .*no response/)],
  });
});

test('a full disk at your own Chroma is named, ends ingest, and loses nothing', async () => {
  const servers = await ownServers();
  const proxy = await chromaProxy(servers.TOCSIN_CHROMA_URL);
  proxy.intercept = (operation) => (operation === 'upsert' ? [500, '(code: 13) database or disk is full'] : undefined);
  const { run, json } = newHome({ ...servers, TOCSIN_CHROMA_URL: proxy.url });
  const full = expect.stringContaining("Chroma's disk is full");
  expect(await run('ingest', fileOf([post('a', 'I have the flu')]))).toMatchObject({ status: 1, stderr: full });
  expect(await json('status')).toMatchObject([{ problems: [full] }]);
  proxy.intercept = () => undefined;
  expect(await json('ingest')).toMatchObject([{ indexed: 1 }]);
});
