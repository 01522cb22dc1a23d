import { expect, onTestFinished, test } from 'vitest';
import { Metrics } from '../../src/features/status/metrics.ts';
import { listSubscriptions } from '../../src/features/subscriptions/subscriptions.ts';
import { listAudit } from '../../src/features/team/audit.ts';
import { addUser, removeUser } from '../../src/features/team/users.ts';
import { createServer, listen } from '../../src/server/index.ts';
import { newContext } from '../support/store.ts';
import { runsWith } from '../support/tools.ts';
import { expectAccessible, openPage } from '../web/browser.ts';

async function newServer() {
  const context = await newContext();
  const app = await createServer(context, new Metrics(context));
  onTestFinished(async () => {
    await app.close();
    app.server.close().closeAllConnections();
  });
  return { app, db: context.db };
}

test("a user manages only their own subscriptions, and an admin everyone's", async () => {
  const { app, db } = await newServer();
  async function clientOf(name, role) {
    const headers = { authorization: `Bearer ${(await addUser(db, name, role)).token}` };
    return async (method, path = '', body = undefined) =>
      (await app.inject({ method, url: `/api/subscriptions${path}`, headers, body })).json();
  }
  const [ana, bo, admin] = [
    await clientOf('ana', 'viewer'),
    await clientOf('bo', 'analyst'),
    await clientOf('cy', 'admin'),
  ];
  const wanted = { address: 'ana@example.org', disease: 'flu', borough: 'queens' };
  const added = await ana('POST', '', wanted);
  expect(added).toMatchObject({ user: 'ana', when: 'immediate', disease: 'Influenza', borough: 'Queens' });
  expect(await ana('POST', '', wanted)).toEqual(added);
  expect(await ana('POST', '', { address: 'a@example.org\r\nBcc: e@example.org' })).toMatchObject({
    error: { field: 'address' },
  });
  expect(await ana('POST', '', { ...wanted, borough: 'Hoboken' })).toMatchObject({ error: { field: 'borough' } });
  const others = await bo('POST', '', { address: 'bo@example.org', when: 'weekly' });

  expect((await ana('GET')).items).toEqual([added]);
  expect((await admin('GET')).items).toEqual([added, others]);
  expect(await ana('DELETE', `/${others.id}`)).toMatchObject({ error: { field: 'id' } });
  expect(await admin('DELETE', `/${others.id}`)).toEqual(others);
  expect((await listAudit(db, {}))[0]).toMatchObject({
    user: 'cy',
    action: 'subscription.remove',
    details: { user: 'bo' },
  });
  await removeUser(db, 'ana');
  expect((await admin('GET')).items).toEqual([]);
});

test.skipIf(!runsWith('browser'))('a viewer subscribes and unsubscribes in the dashboard', async () => {
  const { app, db } = await newServer();
  const { token } = await addUser(db, 'ana.with.a.long.name@health.example.org', 'viewer');
  const { page, faults } = await openPage(await listen(app, '127.0.0.1:0'));
  await page.goto(`/email?token=${token}`);
  await page.getByText('No mail server is set').waitFor();
  await page.getByLabel('Send').selectOption('daily');
  await page.getByLabel('Borough').selectOption('Queens');
  await page.getByRole('button', { name: 'Subscribe', exact: true }).click();
  await page.getByRole('cell', { name: 'The daily brief · Queens' }).waitFor();
  expect(await listSubscriptions(db)).toMatchObject([
    { address: 'ana.with.a.long.name@health.example.org', disease: null },
  ]);
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Unsubscribe/ }).click();
  await page.getByText('There are no subscriptions.').waitFor();
  expect(faults).toEqual([]);
});
