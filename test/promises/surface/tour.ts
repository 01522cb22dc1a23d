import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { showAlerts, showSearches, showSituations } from '../../../src/cli/show-demo.ts';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { correct } from '../../../src/features/corrections/correct.ts';
import type { Context } from '../../../src/platform/context.ts';
import { ready } from '../../deployment/fixtures.ts';
import { ADVERTS } from '../../features/corrections/adverts.ts';
import { HEADLINES } from '../../features/situations/site.ts';
import { grid } from '../../support/cities.ts';
import { commandsFor, fileOf, jsonLines } from '../../support/cli.ts';
import { tempFolder, until } from '../../support/fixtures.ts';
import { serveMail } from '../../support/mail.ts';
import { post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';
import { FEED, labelledFile, SHAPES, WATCHLIST, watchlistFile } from '../home/synthetic.ts';
import { program, run } from '../program.ts';
import { commandsIn, nameOf } from './commands.ts';
import type { Fact } from './facts.ts';
import { outputFacts, webhookFacts } from './messages.ts';
import { sampleFacts } from './shapes.ts';

const TOPICS = {
  'an error message': 'tocsin.errors',
  'an alert message': 'tocsin.alerts',
  'a situation message': 'tocsin.situations',
  'a matched post': `${WATCHLIST}.matched`,
  'an unmatched post': `${WATCHLIST}.unmatched`,
  "a watchlist's error": `${WATCHLIST}.errors`,
  'a daily metric': `${WATCHLIST}.metrics`,
};

/** Runs commands, and keeps what they print. */
class CommandRecorder {
  readonly lines = new Map<string, object[]>();

  keep(name: string, lines: object[]): void {
    this.lines.set(`tocsin ${name}`, [...(this.lines.get(`tocsin ${name}`) ?? []), ...lines]);
  }

  /** `name` is the start of the command line, and the name under which its output is promised. */
  async run(name: string, args: string[] = [], status = 0) {
    const lines = await run([...name.split(' '), ...args], status);
    this.keep(name, lines);
    return lines;
  }
}

/** Runs every command on a stored home, as a user would. `up` is left running, at `url`. */
export async function tour(context: Context): Promise<{ url: string; output: Fact[]; messages: Fact[] }> {
  const [feed, webhook] = [await serveWeb(() => ({ body: FEED })), await serveWeb(() => ({}))];
  vi.stubEnv('TOCSIN_FEEDS', feed.url);
  vi.stubEnv('TOCSIN_WEBHOOKS', webhook.url);
  vi.stubEnv('TOCSIN_WEBHOOK_SECRET', 'made-up');
  vi.stubEnv('TOCSIN_SMTP_URL', (await serveMail()).url);
  vi.stubEnv('TOCSIN_EMAIL_FROM', 'tocsin@example.org');
  // With users, the API would ask for a token.
  for (const { name } of await run(['user', 'list'])) await run(['user', 'remove', name]);
  const printed = new CommandRecorder();
  await printed.run('status');
  await printed.run('reindex');
  // The home's stored forecasts are enough, and fitting them again is slow.
  await run(['schedule', 'pause', 'forecast']);
  const ends = await context.log.partitions(Object.values(TOPICS));

  const { start } = commandsFor(context.settings.home);
  const running = {
    up: start('--json', 'up', '--dashboard-address', '127.0.0.1:0'),
    worker: start('--json', 'worker', 'embedding'),
  };
  await withoutServers(printed, feed.url);
  for (const [name, command] of Object.entries(running)) {
    await ready(command);
    printed.keep(name, jsonLines(command.output.stdout));
  }
  await withWorkers(printed);
  await withCorrections(printed, context);
  const call = { print: async (line: object) => printed.keep(`demo, ${Object.keys(line)[0]},`, [line]) };
  await showSearches(context, call);
  await showAlerts(context, call);
  await showSituations(context, call);

  const messages = webhookFacts(await until(() => webhook.requests[0]));
  for (const [owner, topic] of Object.entries(TOPICS)) {
    // Read only the messages that the current code has sent.
    const from = String(ends.find((range) => range.topic === topic)?.end ?? 0);
    const lines = await run(['topic', topic, '--from-offset', from]);
    printed.keep(
      'topic',
      lines.map((line) => ({ ...line, value: null })),
    );
    messages.push(...outputFacts(owner, lines));
  }

  await withSubscriber(printed);

  const seen = [...printed.lines.keys()];
  const leaves = commandsIn(await program()).filter(({ commands }) => commands.length === 0);
  const unseen = leaves.map(nameOf).filter((name) => !seen.some((each) => new RegExp(`^${name}\\b`).test(each)));
  expect(unseen, 'Run these commands in test/promises/surface/tour.ts, so that their JSON is promised').toEqual([]);
  const output = [...printed.lines].flatMap(([name, lines]) => sampleFacts(name, lines));
  return { url: printed.lines.get('tocsin up')[0].urls.dashboard, output, messages };
}

async function withoutServers(printed: CommandRecorder, nonChromaUrl: string): Promise<void> {
  const posts = fileOf([...Object.values(SHAPES), post('link', 'Onion syrup cured my cough https://example.org/a')]);
  const days = Array.from({ length: 30 }, (_, n) => `${addDays('2026-01-01', n)},${n === 20 ? '' : 5 + (n % 3)}`);
  const counts = fileOf(['date,count', ...days], 'counts.csv');
  await printed.run('analyze', [posts]);
  await printed.run('watchlist test', [watchlistFile(), posts]);
  await printed.run('detect', [counts]);
  await printed.run('forecast', [counts]);
  await printed.run('import', [counts, '--dry-run']);
  await printed.run('scan', [fileOf(['date,zip,count', '2026-01-01,10025,5', '2026-01-02,11372,5'], 'cases.csv')]);
  await printed.run('model train', [labelledFile(), '--output', join(tempFolder(), 'model.json')]);
  const city = join(tempFolder(), 'city');
  const about = ['--name', 'Eastmere', '--time-zone', 'Europe/London', '--country', 'GB'];
  await printed.run('city create', [city, '--areas', fileOf([grid()], 'areas.geojson'), ...about]);
  await printed.run('city check', ['chicago']);
  await printed.run('city list');
  await printed.run('model evaluate', [labelledFile()]);
  // A check has a `cure` field only when it fails.
  await printed.run('doctor', ['--chroma-url', nonChromaUrl.replace('http:', 'https:')], 1);
}

async function withSubscriber(printed: CommandRecorder): Promise<void> {
  await printed.run('subscribe', ['ana@example.org', '--disease', 'flu', '--borough', 'Queens']);
  await printed.run('subscribe', ['bo@example.org', '--when', 'weekly']);
  await printed.run('subscriptions');
  await printed.run('notify test');
  await printed.run('unsubscribe', ['bo@example.org']);
}

async function withWorkers(printed: CommandRecorder): Promise<void> {
  const now = { created_at: new Date().toISOString() };
  const posts = [
    post('news', 'My son has measles in Astoria, and onion syrup did nothing https://example.org/b', now),
    post('repost', 'RT @someone: onion syrup https://example.org/c', now),
    ...HEADLINES,
    ...['Bronx', 'Queens'].map((submetric) => ({
      date: '2026-01-03',
      metric: 'Mumps cases by borough',
      submetric,
      value: 3,
    })),
    '{"broken',
  ];
  await printed.run('sources fetch', ['rss']);
  await printed.run('retry');
  await printed.run('ingest', [fileOf(posts)]);
  printed.keep('import, stored,', await run(['import', fileOf(['date,count', '2026-01-01,5'], 'visits.csv')]));
  printed.keep('import, listed,', await run(['import', '--list']));
  await printed.run('backfill', ['--source', 'bluesky']);
  await printed.run('forget', ['--id', 'other:repost', '--dry-run']);
  await printed.run('search', ['flu', '--limit', '100']);
  await printed.run('export', ['--output-dir', tempFolder()]);
  await printed.run('status');
  const alerts = await printed.run('alerts list', ['--all']);
  for (const { id } of alerts) await printed.run('alerts show', [String(id)]);
  await printed.run('alerts ack', ['1', '--note', 'Seen']);
  const [situation] = await printed.run('situations list', ['--all']);
  await printed.run('situations list', ['--scope', 'elsewhere']);
  await printed.run('situations show', [String(situation.id)]);
  await printed.run('situations ack', [String(situation.id), '--note', 'Seen']);
  await printed.run('brief');
  await printed.run('watchlist stats', ['--hours', '876000']);
  await printed.run('watchlist add', ['covid']);
  await printed.run('watchlist list');
  await printed.run('watchlist remove', ['covid']);
  await printed.run('user add', ['made-up', '--role', 'viewer']);
  await printed.run('user list');
  await printed.run('user remove', ['made-up']);
  await printed.run('audit');
  await printed.run('schedule list');
  await printed.run('sources list');
  await printed.run('sources test', ['rss']);
  await printed.run('sources enable', ['rss']);
  await printed.run('sources disable', ['bluesky']);
}

async function withCorrections(printed: CommandRecorder, { db }: Context): Promise<void> {
  await run(['ingest', fileOf(ADVERTS)]);
  for (const { id } of ADVERTS) await correct(db, `other:${id}`, { category: 'none' }, 'ana');
  const changes = ['--category', 'report', '--disease', 'measles', '--borough', 'Queens', '--scope', 'local'];
  await printed.run('correct', ['other:news', ...changes]);
  await printed.run('correct', ['other:news', '--undo']);
  await printed.run('model train --from-corrections');
  await printed.run('model rollback');
}
