import { expect, test } from 'vitest';
import { ownServers, ready } from '../../deployment/fixtures.ts';
import { fileOf, jsonLines, newHome } from '../../support/cli.ts';
import { until } from '../../support/fixtures.ts';
import { post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';

const today = () => ({ created_at: new Date().toISOString() });

test('beside `up`, every command uses its alerting settings; a second `up` is refused; a paused schedule is a problem', async () => {
  const webhook = await serveWeb(() => ({ json: {} }));
  const { start, run, json } = newHome(await ownServers());
  const flags = ['--webhooks', webhook.url, '--webhook-secret', 'key', '--sensitivity', 'flu=single'];
  const up = start('up', '--json', '--dashboard-token', 'a-token-for-this-test', ...flags);
  await ready(up);
  const { dashboard } = jsonLines(up.output.stdout)[0].urls;

  await json('schedule', 'pause', 'detect');
  await json('ingest', fileOf([post('a', 'I have the flu', today())]));
  expect(await json('alerts')).toMatchObject([{ subject: 'Influenza', state: 'open' }]);
  await until(() => webhook.requests.length > 0);
  expect((await run('ingest', '--sensitivity', 'flu=off')).stderr).toMatch(
    /different --sensitivity, and the running value holds/,
  );
  expect(await json('alerts')).toHaveLength(1);

  const second = start('up');
  await until(() => second.child.exitCode !== null || second.output.stdout);
  expect(second.output.stderr).toContain(dashboard);
  expect(second.child.exitCode).toBe(1);
  expect(await json('status')).toMatchObject([
    { urls: { dashboard }, problems: [expect.stringContaining('detect is paused')] },
  ]);
  const metrics = await fetch(`${dashboard}/metrics`, { headers: { authorization: 'Bearer a-token-for-this-test' } });
  expect(await metrics.text()).toContain('tocsin_problems 1');

  await up.stop();
  await json('ingest');
  expect(await json('alerts')).toHaveLength(1);
  await json('ingest', '--sensitivity', 'flu=off');
  expect(await json('alerts')).toEqual([]);
  expect(webhook.requests.map(({ body }) => JSON.parse(body).event)).toEqual(['raised', 'withdrawn']);
});
