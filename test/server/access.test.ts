import { userInfo } from 'node:os';
import { expect, test } from 'vitest';
import { USER_ROLES } from '../../src/domain/roles.ts';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { listAudit } from '../../src/features/team/audit.ts';
import { addUser, removeUser } from '../../src/features/team/users.ts';
import { select } from '../../src/platform/postgres/database.ts';
import { newServer } from '../support/api.ts';
import { fileOf, newHome } from '../support/cli.ts';
import { post } from '../support/store.ts';

const SHARED = 'sixteen-letters!';
const bearer = (token) => ({ authorization: `Bearer ${token}` });

async function newTeam(settings = {}) {
  const server = await newServer(settings);
  const tokens = {};
  for (const role of USER_ROLES) tokens[role] = (await addUser(server.db, `the ${role}`, role)).token;
  const status = async (headers, more = {}) => (await server.send('/api/meta', { headers, ...more })).statusCode;
  return { ...server, tokens, status };
}

test('a route that declares no role, or a change with no name in the audit log, is refused', async () => {
  const { app } = await newServer();
  expect(() => app.get('/api/new', () => ({}))).toThrow('must declare its role');
  expect(() => app.post('/api/new', { config: { role: 'analyst' } }, () => ({}))).toThrow('audit log');
});

test('once there is a user, each route lets in exactly the roles that it should', async () => {
  const { send, tokens } = await newTeam();
  const { paths } = (await send('/api/openapi.json', { headers: bearer(tokens.viewer) })).json();
  const leastFor = (method, path) => {
    if (/healthz|session/.test(path)) return 'nobody';
    if (/retry|users|audit/.test(path)) return 'admin';
    if (/subscriptions/.test(path)) return 'viewer';
    return method === 'get' ? 'viewer' : 'analyst';
  };
  const [found, expected] = [{}, {}];
  for (const [path, methods] of Object.entries(paths)) {
    for (const method of Object.keys(methods)) {
      const allowed = [];
      for (const role of ['nobody', ...USER_ROLES]) {
        const headers = role === 'nobody' ? {} : bearer(tokens[role]);
        const { statusCode } = await send(path.replace(/\{\w+\}/, '7'), { method, headers });
        if (statusCode !== (role === 'nobody' ? 401 : 403)) allowed.push(role);
      }
      [found[`${method} ${path}`], expected[`${method} ${path}`]] = [allowed[0], leastFor(method, path)];
    }
  }
  expect(Object.keys(found).length).toBeGreaterThan(40);
  expect(found).toEqual(expected);
});

test('only a hash of a token is stored, and removing a user or signing out ends a session at once', async () => {
  const { db, send, tokens, status } = await newTeam({ dashboardToken: SHARED });
  const signIn = async (token) => {
    const { headers } = await send('/api/session', { method: 'POST', body: { token } });
    return { cookie: headers['set-cookie'].split(';')[0] };
  };
  const [analyst, viewer] = [await signIn(tokens.analyst), await signIn(tokens.viewer)];
  const stored = JSON.stringify(
    await select(db, 'select u::text from users u union all select s::text from sessions s'),
  );
  for (const secret of [tokens.analyst, analyst.cookie.split('=')[1]]) {
    expect(stored).not.toContain(secret);
    expect(stored).not.toContain(Buffer.from(secret).toString('hex'));
  }
  expect([await status(analyst), await status(viewer), await status(await signIn(SHARED))]).toEqual([200, 200, 200]);
  await removeUser(db, 'The Analyst');
  await send('/api/session', { method: 'DELETE', headers: viewer });
  expect([await status(analyst), await status(bearer(tokens.analyst)), await status(viewer)]).toEqual([401, 401, 401]);
  expect((await send('/api/users', { headers: bearer(SHARED) })).json().items).toHaveLength(2);
});

test('failed sign-ins are limited for each address, and only guessing locks out the shared token', async () => {
  const { send, tokens, status } = await newTeam({ dashboardToken: SHARED });
  const statuses = [];
  for (let attempt = 0; attempt < 12; attempt++) statuses.push(await status(bearer('outdated')));
  expect(statuses).toEqual([...Array(10).fill(401), 429, 429]);
  expect(await status(bearer(SHARED))).toBe(200);
  for (let guess = 0; guess < 10; guess++)
    await send('/api/session', { method: 'POST', body: { token: `guess ${guess}` } });
  const refused = await send('/api/meta', { headers: bearer(SHARED) });
  expect([refused.statusCode, Number(refused.headers['retry-after']) > 0]).toEqual([429, true]);
  expect([await status(bearer(tokens.viewer)), await status(bearer(SHARED), { remoteAddress: '192.0.2.9' })]).toEqual([
    200, 200,
  ]);
});

test("a user's name is taken from a header only if that is configured, and only from the proxy", async () => {
  const header = { 'x-forwarded-email': 'The Analyst' };
  const proxy = { remoteAddress: '192.0.2.1' };
  expect(await (await newTeam()).status(header, proxy)).toBe(401);
  const { send, status, tokens } = await newTeam({
    proxyUserHeader: 'X-Forwarded-Email',
    proxyAddresses: '192.0.2.0/30',
  });
  expect((await send('/api/meta', { headers: header, ...proxy })).json().user).toEqual({
    name: 'the analyst',
    role: 'analyst',
    signed_in_by: 'proxy',
  });
  expect([
    await status(header, { remoteAddress: '::ffff:192.0.2.1' }),
    await status(header),
    await status({ ...header, 'x-forwarded-for': '192.0.2.1' }, { remoteAddress: '192.0.2.9' }),
    await status({ 'x-forwarded-email': 'stranger' }, proxy),
    await status({}, proxy),
    await status(bearer(tokens.viewer)),
  ]).toEqual([200, 401, 401, 403, 401, 200]);
});

test('changes and downloads are logged by name, without any text, and every acknowledgement is kept', async () => {
  const server = await newTeam();
  const { db, send, tokens } = server;
  await server.ingest([post('a', 'My son has measles')]);
  await detectRises(server, '2026-02-01');
  const as = (role, url, body) => send(url, { headers: bearer(tokens[role]), ...(body && { method: 'POST', body }) });
  await as('analyst', '/api/alerts/1/acknowledge', { note: 'Called the family' });
  await as('viewer', '/api/alerts/1/acknowledge', { note: 'Refused' });
  const second = await as('admin', '/api/alerts/1/acknowledge', {});
  await as('viewer', '/api/records');
  await as('viewer', '/api/search?text=my son has measles&borough=Queens&format=csv');

  expect(second.json()).toMatchObject({
    acknowledged_by: 'the admin',
    note: 'Called the family',
    notes: [
      { by: 'the analyst', note: 'Called the family' },
      { by: 'the admin', note: null },
    ],
  });
  const entries = await listAudit(db, {});
  expect(entries).toMatchObject([
    { user: 'the viewer', action: 'records.download', target: '/api/search', details: { borough: 'Queens' } },
    { user: 'the admin', action: 'alert.acknowledge', target: '1' },
    { user: 'the analyst', action: 'alert.acknowledge', target: '1' },
  ]);
  expect(JSON.stringify(entries)).not.toMatch(/measles|family/);
  for (const sql of ['delete from audit_log', "update audit_log set actor = 'x'", 'truncate audit_log']) {
    await expect(db.query(sql)).rejects.toThrow('append-only');
  }
});

test("the command line manages users, and acts under the system's user name", async () => {
  const { json, run } = newHome();
  expect(await json('user', 'add', 'ana@example.org', '--role', 'analyst')).toEqual([
    { name: 'ana@example.org', role: 'analyst', token: expect.stringMatching(/^tocsin_[\w-]{43}$/) },
  ]);
  expect(await run('user', 'add', 'ANA@example.org', '--role', 'admin')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already'),
  });
  await json('watchlist', 'add', fileOf(['name: food', 'terms: [{ tag: food, value: Bagel }]'], 'list.yaml'));
  await json('export');
  await json('user', 'remove', 'ana@example.org');
  expect((await json('audit')).map(({ user, action }) => [user, action])).toEqual(
    ['user.add', 'watchlist.save', 'records.export', 'user.remove'].map((action) => [userInfo().username, action]),
  );
});
