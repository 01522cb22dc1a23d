import type { Command } from 'commander';
import type { WatchlistStats } from '../../../features/watchlists/manage.ts';
import type { Context } from '../../../platform/context.ts';
import { number, plural, table } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { type Invocation, invocation, note } from '../../terminal.ts';
import { watchlistTestCommand } from './watchlist-test.ts';

const MAX_HOURS = 876_000;

async function withStore(work: (context: Context, call: Invocation) => Promise<void>): Promise<void> {
  const call = invocation();
  const { withContext } = await import('../../../platform/context.ts');
  await withContext(call.settings, ['postgres'], note, (context) => work(context, call));
}

export function watchlistCommand(program: Command): void {
  const parent = program
    .command('watchlist')
    .description('track terms, links or sentiment on any subject: add, list, remove, stats, test');
  const manage = () => import('../../../features/watchlists/manage.ts');
  const lists = () => import('../../../features/watchlists/queries/lists.ts');

  parent
    .command('add')
    .description('add a watchlist, or replace the one with the same name')
    .argument('<list>', "a YAML file, or a preset's name: remedy-links, covid or reddit-topics")
    .action(async (source: string) => {
      const { yaml, list } = await (await import('../../../features/watchlists/files.ts')).readWatchlist(source);
      await withStore(async (context, { print }) => {
        const result = await (await manage()).addWatchlist(context, yaml, list);
        await (await import('../../audit.ts')).audited(context, 'watchlist.save', list.name);
        await print({ name: list.name, result }, () => `${list.name}: ${result}.`);
        if (result !== 'unchanged')
          note('The watchlist applies to new batches. Run "tocsin backfill" to apply it to stored records.');
      });
    });

  parent
    .command('list')
    .description('list the active watchlists')
    .action(() =>
      withStore(async ({ db }, { print }) => {
        const all = await (await lists()).currentWatchlists(db);
        for (const { list, yaml } of all) {
          await print(
            { name: list.name, topics: list.topics, terms: list.terms.length, yaml },
            () => `${list.name}: ${plural(list.terms.length, 'term')}, on ${list.topics?.join(', ') ?? 'every topic'}`,
          );
        }
        if (all.length === 0) note('No watchlist has been added. Try "tocsin watchlist add remedy-links".');
      }),
    );

  parent
    .command('remove')
    .description('remove a watchlist and its results')
    .argument('<name>')
    .action((name: string) =>
      withStore(async ({ db }, { print }) => {
        await (await manage()).watchlistNamed(db, name);
        await (await lists()).deleteWatchlist(db, name);
        await (await import('../../audit.ts')).audited({ db }, 'watchlist.remove', name);
        await print({ name, result: 'removed' }, () => `${name}: removed.`);
      }),
    );

  parent
    .command('stats')
    .description('show match counts for recent hours and for each batch, and daily metrics')
    .argument('[name]', 'the watchlist to show (default: all)')
    .option(
      '--hours <count>',
      "how many recent hours to count (default: the list's windowHours)",
      wholeNumberIn(0, MAX_HOURS),
    )
    .option('--since <day>', 'show metrics from this day on (default: the last two weeks that have metrics)')
    .option('--until <day>', 'show metrics up to and including this day')
    .action(async (name: string | undefined, options: { hours?: number; since?: string; until?: string }) => {
      const days = (await import('../../../features/records/parse-filters.ts')).parseDays(options);
      await withStore(async ({ db }, { print }) => {
        const { watchlistNamed, watchlistStats } = await manage();
        const chosen = name ? [await watchlistNamed(db, name)] : await (await lists()).currentWatchlists(db);
        for (const stored of chosen) {
          const stats = await watchlistStats(db, stored, { ...days, hours: options.hours });
          await print(stats, () => statsText(stats));
        }
        if (chosen.length === 0) note('No watchlist has been added.');
      });
    });

  watchlistTestCommand(parent);
}

function statsText(stats: WatchlistStats): string {
  const { inbound, matched, unmatched, errored } = stats;
  const section = (title: string, rows: (string | number)[][]): string[] =>
    rows.length > 0 ? [`${title}\n${table(rows)}`] : [];
  return [
    `${stats.name}, last ${plural(stats.window_hours, 'hour')}: ${number(inbound)} inbound, ${number(matched)} matched, ` +
      `${number(unmatched)} unmatched, ${number(errored)} errored`,
    ...section(
      'Top values',
      stats.top_values.map(({ tag, value, count }) => [count, value, tag]),
    ),
    ...section(
      'Top domains',
      stats.top_domains.map(({ domain, count }) => [count, domain]),
    ),
    ...section(
      'Latest batches (inbound, matched, unmatched, errored)',
      stats.batches.map((row) => [row.batch, row.inbound, row.matched, row.unmatched, row.errored]),
    ),
    ...section(
      'Daily metrics (mentions, score, negative, neutral, positive)',
      stats.metrics.map(({ day, value, mentions, score, sentiment: s }) => [
        day,
        value,
        mentions,
        score,
        s.negative,
        s.neutral,
        s.positive,
      ]),
    ),
  ].join('\n\n');
}
