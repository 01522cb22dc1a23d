import { expect, test } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { webhookId } from '../../../src/features/notifications/channels/webhook.ts';
import * as queue from '../../../src/features/notifications/deliveries.ts';
import { deliverDue } from '../../../src/features/situations/announce.ts';
import { status } from '../../../src/features/status/status.ts';
import { restoreHome } from '../../promises/home/restore.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';

/** Raises two alerts, with a webhook that gives this status to the first one's deliveries. */
async function twoAlerts(firstStatus) {
  const reply = { status: firstStatus };
  const webhook = await serveWeb(({ headers }) => ({ json: {}, ...(headers['webhook-id'] === 'alert-1-1' && reply) }));
  const pipeline = await newPipeline({ webhooks: `${webhook.url}/secret-path`, webhookSecret: 'key' });
  await pipeline.ingest([post('a', 'My son has measles'), post('b', 'My son has polio')]);
  await detectRises(pipeline, '2026-02-01');
  const sent = () => webhook.requests.splice(0).map(({ headers }) => headers['webhook-id']);
  async function deliver() {
    await pipeline.db.query('update deliveries set due_at = now()');
    await deliverDue(pipeline);
    return sent();
  }
  return { ...pipeline, reply, deliver };
}

test.each([400, 404, 410, 302])(
  'a delivery refused with %i is set aside at once, shown, and sent by a retry',
  async (code) => {
    const site = await twoAlerts(code);
    expect(await site.deliver()).toEqual(['alert-1-1', 'alert-2-1']);
    await site.db.query("update deliveries set created_at = now() - interval '30 days'");
    expect(await site.deliver()).toEqual([]);
    const found = await status(site);
    expect(found).toMatchObject({
      problems: [expect.stringContaining(`HTTP ${code}`)],
      failed_deliveries: [{ id: 'alert-1-1' }],
    });
    expect(site.reports).toEqual([expect.stringContaining('set aside')]);
    expect(JSON.stringify([found, site.reports])).not.toContain('secret-path');

    site.reply.status = 200;
    expect(await queue.retryDeliveries(site.db)).toBe(1);
    expect(await site.deliver()).toEqual(['alert-1-1']);
    expect(await status(site)).toMatchObject({ problems: [], failed_deliveries: [] });
  },
);

test('a delivery that keeps failing soon stops holding up other alerts, and is set aside after three days', async () => {
  const site = await twoAlerts(500);
  for (let attempt = 1; attempt < 5; attempt++) expect(await site.deliver()).toEqual(['alert-1-1']);
  await site.deliver();
  await deliverDue(site);
  await site.db.query("update deliveries set created_at = now() - interval '4 days'");
  expect(await site.deliver()).toEqual(['alert-2-1', 'alert-1-1']);
  expect(await status(site)).toMatchObject({ failed_deliveries: [{ id: 'alert-1-1' }] });
});

test('deliveries for a webhook that was removed are a problem until they are discarded', async () => {
  const site = await twoAlerts(200);
  const without = { ...site, settings: { ...site.settings, webhooks: undefined } };
  expect((await status(without)).problems).toEqual([expect.stringContaining('not in the settings: 2')]);
  expect(await queue.discardDeliveries(site.db, [])).toBe(2);
  expect((await status(without)).problems).toEqual([]);
});

test('the deliveries that 0.1.0 queued still go out', async () => {
  const webhook = await serveWeb(() => ({}));
  const home = await restoreHome('0.1.0');
  // The saved home's webhook was on another port.
  const { rows } = await home.db.query('update deliveries set channel = $1, due_at = now() returning key', [
    webhookId(webhook.url),
  ]);
  await deliverDue({ ...home, settings: { ...home.settings, webhooks: [webhook.url], webhookSecret: 'key' } });
  expect(rows).not.toEqual([]);
  expect(webhook.requests.map(({ headers }) => headers['webhook-id']).sort()).toEqual(
    rows.map(({ key }) => key).sort(),
  );
});
