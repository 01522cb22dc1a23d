import { expect, test } from 'vitest';
import { queueBriefs } from '../../../src/features/brief/email.ts';
import { retryDeliveries } from '../../../src/features/notifications/deliveries.ts';
import { deliverDue } from '../../../src/features/situations/announce.ts';
import { matches } from '../../../src/features/situations/matches.ts';
import { status } from '../../../src/features/status/status.ts';
import { addSubscription, removeSubscriptions } from '../../../src/features/subscriptions/subscriptions.ts';
import { serveMail, smtpError } from '../../support/mail.ts';
import { rise, situationsOf } from '../../support/signals.ts';
import { background, day, fluSeason, HEADLINES, newSite, reports } from '../situations/site.ts';

async function mailSite() {
  const mail = await serveMail();
  const site = await newSite({
    smtpUrl: mail.url,
    emailFrom: 'tocsin@example.org',
    dashboardUrl: 'https://tocsin.example',
  });
  return {
    ...site,
    mail,
    subscribe: (name, more = {}) =>
      addSubscription(site.db, { address: `${name}@example.org`, when: 'immediate', ...more }),
    /** Ends every backoff, and returns who then got which subject. */
    async deliver() {
      await site.db.query('update deliveries set due_at = now()');
      const before = mail.accepted.length;
      await deliverDue(site);
      return mail.accepted.slice(before).map(({ recipients, subject }) => `${recipients[0].split('@')[0]} ${subject}`);
    },
  };
}

const flu = (borough, counts, last) => reports(counts, last, `I have the flu here in ${borough}`);

test('an address gets one email when a matching situation opens or worsens, and none for history or the world', async () => {
  const site = await mailSite();
  await site.subscribe('ana');
  await site.subscribe('Ana', { disease: 'Influenza', borough: 'Queens' });
  await site.subscribe('bronx', { borough: 'Bronx' });
  await site.subscribe('mumps', { disease: 'Mumps' });
  await site.subscribe('daily', { when: 'daily' });
  await site.add([
    ...background(),
    ...reports([1], -35, 'My son has measles'),
    ...HEADLINES,
    ...flu('Queens', [12], -2),
  ]);
  expect(await site.deliver()).toEqual(['ana New: Influenza in Queens']);
  const [{ text, html }] = site.mail.accepted;
  const [{ id }] = await site.list();
  for (const part of [text, html]) {
    expect(part).toContain('12 reports in one day');
    expect(part).toContain(`https://tocsin.example/situations/${id}`);
    expect(part).not.toContain('I have the flu');
  }

  await site.subscribe('late');
  await site.add(flu('Queens', [8], -1));
  expect(await site.deliver()).toEqual([]);
  await site.add(flu('Queens', [25], 0));
  expect(await site.deliver()).toEqual(['ana Worse: Influenza in Queens', 'late Worse: Influenza in Queens']);
  await site.add([], { today: day(30) });
  expect(await site.deliver()).toEqual([]);
});

test("a situation that spreads to a subscriber's borough is sent to them once", async () => {
  const site = await mailSite();
  await site.subscribe('queens', { borough: 'Queens' });
  await site.subscribe('brooklyn', { borough: 'Brooklyn' });
  await site.add([...background(), ...flu('Queens', [20], -2)]);
  expect(await site.deliver()).toEqual(['queens New: Influenza in Queens']);
  await site.add(flu('Brooklyn', [15], -1));
  await site.add([]);
  expect(await site.events()).toEqual(['opened']);
  expect(await site.deliver()).toEqual(['brooklyn New: Influenza across the city']);
});

test('a disease matches by any signal of a situation, and a borough matches the whole city', () => {
  const [own] = situationsOf([rise(0, 9, { subject: 'Norovirus' })], 9);
  const draft = { ...own, signals: [...own.signals, rise(0, 9, { subject: 'Food Poisoning' })] };
  const matching = ['Norovirus', 'Food Poisoning', 'Mumps'].map((disease) =>
    matches(draft, { disease, borough: 'Bronx' }),
  );
  expect(matching).toEqual([true, true, false]);
});

test("the name of a user's series stays text", async () => {
  const site = await mailSite();
  await site.subscribe('ana');
  const metric = 'Odd <img src=x>\r\nBcc: eve@example.org';
  await site.add(
    Array.from({ length: 60 }, (_, n) => ({ date: day(n - 59), metric, submetric: 'Total', value: n < 57 ? 5 : 90 })),
  );
  expect(await site.deliver()).toEqual([expect.stringMatching(/^ana New: Odd .*Bcc: eve@example.org/)]);
  const [{ recipients, headers, html }] = site.mail.accepted;
  expect([recipients, headers.has('bcc'), html.includes('<img')]).toEqual([['ana@example.org'], false, false]);
});

test('a refused address holds up nobody, shows in status, and is retried with the same Message-ID', async () => {
  const site = await mailSite();
  const { mail, db } = site;
  for (const name of ['gone', 'full', 'leaving', 'ana']) await site.subscribe(name);
  await site.add(reports([1], 0, 'My son has measles'));
  const withoutServer = { ...site, settings: { ...site.settings, smtpUrl: undefined } };
  expect((await status(withoutServer)).problems).toEqual([expect.stringContaining('wait for a mail server: 4')]);
  await removeSubscriptions(db, { address: 'leaving@example.org' });

  mail.refuse = { 'gone@example.org': 550, 'full@example.org': 452 };
  expect(await site.deliver()).toEqual([expect.stringMatching(/^ana New: Measles/)]);
  expect(await status(site)).toMatchObject({
    problems: [
      expect.stringMatching(/full@example.org.*452/),
      expect.stringMatching(/set aside: 1.*gone@example.org.*550/),
    ],
    failed_deliveries: [{ id: 'situation-1-1' }],
  });
  mail.refuse = {};
  mail.onMessage = async () => smtpError(451, 'Later');
  expect(await site.deliver()).toEqual([]);
  const deferred = mail.offered.at(-1);
  mail.onMessage = async () => undefined;
  expect(await site.deliver()).toEqual([expect.stringMatching(/^full /)]);
  expect(mail.accepted.at(-1).messageId).toBe(deferred.messageId);
  expect(await retryDeliveries(db)).toBe(1);
  expect(await site.deliver()).toEqual([expect.stringMatching(/^gone /)]);
  expect(new Set(mail.accepted.map(({ messageId }) => messageId)).size).toBe(3);
  expect((await status(site)).problems).toEqual([]);
});

test('an address gets one brief in a day, which replaces an unsent one and reads without its charts', async () => {
  const site = await mailSite();
  await site.subscribe('ana', { when: 'daily', disease: 'Mumps' });
  await site.subscribe('ana', { when: 'daily', borough: 'Queens' });
  await site.subscribe('bo', { when: 'weekly' });
  await site.add([...fluSeason(), ...reports([1], -3, 'My son has measles')]);
  await queueBriefs(site, 'daily');
  await site.db.query('update brief_recipients set day = day - 1');
  const runs = await Promise.all([queueBriefs(site, 'daily'), queueBriefs(site, 'daily')]);
  expect(runs.map(({ queued }) => queued).sort()).toEqual([0, 1]);
  expect(await site.deliver()).toEqual([expect.stringMatching(/^ana Disease brief for New York City/)]);
  const [{ text, html, attachments }] = site.mail.accepted;
  expect(text).toMatch(
    /YOU FOLLOW MUMPS IN THE CITY\n\nNo such situation.*\n\nYOU FOLLOW ANY DISEASE IN QUEENS\n\n- Measles/,
  );
  expect(html).toMatch(/Influenza.*Level: .*Forecast: /);
  expect(html).not.toContain('<svg');
  expect(attachments[0].content.toString()).toContain('<svg');

  await site.db.query("update situation_log set at = now() - interval '3 days'");
  await queueBriefs(site, 'daily');
  await queueBriefs(site, 'weekly');
  expect(await site.deliver()).toEqual([expect.stringMatching(/^bo Weekly disease brief/)]);
  expect(site.mail.accepted[1].text).toContain('- New: Measles');
});
