import type { Command } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import type { SourceStatus } from '../../../domain/results.ts';
import { minute, plural } from '../../format.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function sourcesCommand(program: Command): void {
  const sources = program.command('sources').description('list, enable, disable, test or fetch the live sources');
  sources.command('list', { isDefault: true }).description('show each, with its last success and error').action(list);
  sources
    .command('enable')
    .description('turn sources on: "tocsin up" polls them')
    .argument('[names...]')
    .option('--all', 'all that need no key')
    .action((names: string[], _options: object, command: Command) => turn('enable', names, command));
  sources
    .command('disable')
    .description('turn sources off; their records stay')
    .argument('[names...]')
    .option('--all', 'all of them')
    .action((names: string[], _options: object, command: Command) => turn('disable', names, command));
  sources.command('test').description('try a source, and publish nothing').argument('<name>').action(test);
  sources
    .command('fetch')
    .description('poll a source now, whether or not it is on')
    .argument('<name>')
    .option('--since <time>', 'ask for its history back to this day or time')
    .action(fetchNow);
}

function sourceText({
  name,
  state,
  description,
  every_minutes,
  needs,
  last_success,
  last_error,
}: SourceStatus): string {
  return [
    `${name}: ${state}`,
    `${description} (every ${every_minutes} min)`,
    needs.length > 0 && `Needs ${needs.join(' and ')}`,
    (state !== 'off' || last_success) && `Last success: ${last_success ? minute(last_success) : 'never'}`,
    last_error && `Last error: ${last_error}`,
  ]
    .filter(Boolean)
    .join('\n  ');
}

async function list(_options: object, command: Command): Promise<void> {
  const { settings, print } = await invocation(command);
  const { withContext } = await import('../../../platform/context.ts');
  const { listSources } = await import('../../../features/sources/manage.ts');
  const rows = await withContext(settings, ['postgres'], note, listSources);
  for (const row of rows) await print(row, () => sourceText(row));
  if (rows.every(({ state }) => state === 'off')) note('"tocsin sources enable --all" turns on all that need no key.');
}

async function turn(action: 'enable' | 'disable', names: string[], command: Command): Promise<void> {
  const { settings, print } = await invocation(command);
  const { all } = command.opts();
  if (!all && names.length === 0) throw new UsageError(`Name the sources to ${action}, or give --all.`);
  const { requiredSettings, requireSettings } = await import('../../../features/sources/settings.ts');
  const { SOURCES, sourceNamed } = await import('../../../features/sources/list.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { disableSource, enableSource, listSources } = await import('../../../features/sources/manage.ts');
  const { withTemporal } = await import('../../../platform/temporal/client.ts');
  const { runningWorkers } = await import('../../../platform/postgres/worker-presence.ts');
  const enable = action === 'enable';
  const chosen = [
    ...names.map(sourceNamed),
    ...SOURCES.filter((source) => all && (!enable || requiredSettings(source).length === 0)),
  ];
  if (enable) for (const source of chosen) requireSettings(source, settings);
  await withContext(settings, ['postgres', 'temporal'], note, async (context) => {
    await withTemporal(context.settings, async (temporal) => {
      for (const source of chosen) await (enable ? enableSource : disableSource)(context.db, temporal, source);
    });
    for (const row of await listSources(context)) {
      if (chosen.some(({ name }) => name === row.name)) await print(row, () => `${row.name}: ${enable ? 'on' : 'off'}`);
    }
    if (enable && (await runningWorkers(context.db)).length === 0) note('Nothing is fetched until "tocsin up".');
  });
}

async function test(name: string, _options: object, command: Command): Promise<void> {
  const { settings, print } = await invocation(command);
  const source = (await import('../../../features/sources/list.ts')).sourceNamed(name);
  const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { testSource } = await import('../../../features/sources/poll.ts');
  const options = { analyzer: homeAnalyzer(settings.home), signal: stopSignal() };
  const result = await withContext(settings, ['postgres'], note, (context) => testSource(context, source, options));
  const got = `${plural(result.records, 'record')}${result.newest ? `, the newest from ${minute(result.newest)}` : ''}`;
  await print(result, () =>
    result.error ? `${name} failed after ${got}. ${result.error}` : `${name} works: ${got}. Nothing was published.`,
  );
  if (result.error) process.exitCode = 1;
}

async function fetchNow(name: string, options: { since?: string }, command: Command): Promise<void> {
  const { settings, print } = await invocation(command);
  const { requireSettings } = await import('../../../features/sources/settings.ts');
  const { sourceNamed } = await import('../../../features/sources/list.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { parseTimes } = await import('../../../features/records/parse-filters.ts');
  const { fetchSource } = await import('../../../features/sources/fetch.ts');
  const source = sourceNamed(name);
  requireSettings(source, settings);
  const { since } = parseTimes(options);
  const signal = stopSignal();
  const published = await withContext(settings, ['postgres'], note, (context) =>
    fetchSource(context, source, signal, since),
  );
  const next = published > 0 ? ' "tocsin ingest" or "tocsin up" processes them.' : '';
  await print({ name: source.name, published }, () => `Published ${plural(published, 'message')}.${next}`);
}
