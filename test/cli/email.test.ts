import { expect, test } from 'vitest';
import { withTemporal } from '../../src/platform/temporal/client.ts';
import { loadSettings } from '../../src/settings.ts';
import { ownServers, ready } from '../deployment/fixtures.ts';
import { background, reports } from '../features/situations/site.ts';
import { fileOf, jsonLines, newHome } from '../support/cli.ts';
import { query, until } from '../support/fixtures.ts';
import { serveMail, smtpError } from '../support/mail.ts';
import { serveWeb } from '../support/web.ts';

const smtp = ({ url }) => ['--smtp-url', url, '--email-from', 'tocsin@example.org'];

test('a planted outbreak sends exactly one email though its worker is killed, and a brief goes out once', async () => {
  const mail = await serveMail();
  const { json, start, home, env } = newHome(await ownServers());
  const sql = (text) => query(env.TOCSIN_POSTGRES_URL, text);
  await json('subscribe', 'ana@example.org', '--disease', 'flu');
  await json('subscribe', 'bo@example.org', '--when', 'daily');
  // Creates the schedule at the default hour, which `up` must then change. Paused, it runs only when triggered.
  await json('schedule', 'pause', 'daily-brief');
  const up = start('up', '--dashboard-address', '127.0.0.1:0', '--brief-hour', '9', '--json', ...smtp(mail));
  await ready(up);

  // The server neither takes nor refuses the first message, so the worker dies in the middle of sending it.
  mail.onMessage = () => (mail.offered.length === 1 ? new Promise(() => {}) : undefined);
  const posted = await fetch(`${jsonLines(up.output.stdout)[0].urls.dashboard}/api/records`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify([...background(), ...reports([14], 0, 'I have the flu here in Queens')]),
  });
  expect(posted.status).toBe(200);
  await until(async () => (await sql('select from batches where committed_at is not null')).length > 0);
  await json('schedule', 'trigger', 'detect');
  await until(() => mail.offered.length > 0);
  const { pid } = jsonLines(up.output.stderr).find(({ role }) => role === 'pipeline');
  process.kill(pid, 'SIGKILL');
  // Stands in for the minute after which the dead worker's claim lapses.
  await sql('update deliveries set due_at = now()');
  await until(() => mail.accepted.length > 0);

  const settings = await loadSettings({ home }, env);
  await withTemporal(settings, async ({ schedule, workflow }) => {
    const handle = schedule.getHandle('daily-brief');
    for (const [index, queued] of [1, 0].entries()) {
      await json('schedule', 'trigger', 'daily-brief');
      const { action } = await until(async () => (await handle.describe()).info.recentActions[index]);
      const run = workflow.getHandle(action.workflow.workflowId, action.workflow.firstExecutionRunId);
      expect(await run.result()).toEqual({ queued });
    }
    const { spec, state } = await handle.describe();
    expect([spec.calendars[0].hour[0].start, state.paused]).toEqual([9, true]);
    const local = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', weekday: 'long', hour: 'numeric' });
    const { nextActionTimes } = (await schedule.getHandle('weekly-brief').describe()).info;
    expect(local.format(nextActionTimes[0])).toMatch(/^Monday,? 9\sAM$/);
  });
  await json('ingest');
  await until(async () => (await sql('select from deliveries')).length === 0);
  expect(mail.accepted).toMatchObject([
    { recipients: ['ana@example.org'], subject: 'New: Influenza in Queens', messageId: mail.offered[0].messageId },
    { recipients: ['bo@example.org'], subject: expect.stringContaining('Disease brief') },
  ]);
});

test('without up, a refused login loses no mail, and the commands test, list and remove subscriptions', async () => {
  const onAuth = ({ password }, _session, done) =>
    password === 'right' ? done(null, { user: 'me' }) : done(smtpError(535, `Wrong: ${password}`));
  const [mail, webhook] = [await serveMail({ authOptional: false, onAuth }), await serveWeb(() => ({ status: 404 }))];
  const login = (password) => smtp({ url: mail.url.replace('//', `//me:${password}@`) });
  const { json, run } = newHome(await ownServers());
  expect(await run('subscribe', 'ana@example.org', '--disease', 'flew')).toMatchObject({ status: 2 });
  await json('subscribe', 'ana@example.org');

  const { stderr } = await run('ingest', fileOf(reports([1], 0, 'My son has measles')), ...login('hunter2'));
  const [{ problems }] = await json('status', ...login('hunter2'));
  expect(problems).toEqual([expect.stringContaining('Invalid login')]);
  expect(stderr + problems).not.toContain('hunter2');
  await json('retry', ...login('right'));
  expect(mail.accepted).toMatchObject([{ subject: expect.stringContaining('Measles') }]);

  const tested = await run(
    'notify',
    'test',
    '--json',
    '--webhooks',
    webhook.url,
    '--webhook-secret',
    'key',
    ...login('right'),
  );
  expect([tested.status, ...jsonLines(tested.stdout), mail.accepted[1]]).toMatchObject([
    1,
    { channel: 'webhook', ok: false, error: expect.stringContaining('404') },
    { channel: 'email', to: 'ana@example.org', ok: true },
    { subject: 'Test from Tocsin' },
  ]);
  expect(await json('unsubscribe', 'Ana@example.org')).toMatchObject([{ id: 1, when: 'immediate' }]);
  expect(await json('subscriptions')).toEqual([]);
  expect((await json('audit')).map(({ action }) => action)).toEqual(
    expect.arrayContaining(['subscription.add', 'notify.test', 'subscription.remove']),
  );
});
