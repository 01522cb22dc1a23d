import type { Command } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import type { SourceStatus } from '../../../domain/results.ts';
import type { Source } from '../../../features/sources/source.ts';
import { plural, utcMinute } from '../../format.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function sourcesCommand(program: Command): void {
  const sources = program.command('sources').description('list, enable, disable, test or fetch the live sources');
  sources
    .command('list', { isDefault: true })
    .description('list the live sources, each with its last success and last error')
    .action(list);
  sources
    .command('enable')
    .description('enable sources, so that "tocsin up" polls them')
    .argument('[names...]')
    .option('--all', 'enable every source that needs no API key')
    .action((names: string[], _options: object, command: Command) => enableOrDisable('enable', names, command));
  sources
    .command('disable')
    .description('disable sources; their stored records are kept')
    .argument('[names...]')
    .option('--all', 'disable every source')
    .action((names: string[], _options: object, command: Command) => enableOrDisable('disable', names, command));
  sources
    .command('test')
    .description('check that a source works, without publishing its records')
    .argument('<name>')
    .action(test);
  sources
    .command('fetch')
    .description('poll a source now, whether or not it is enabled')
    .argument('<name>')
    .option('--since <time>', 'fetch the history of the source back to this day or time')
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
    (state !== 'off' || last_success) && `Last success: ${last_success ? utcMinute(last_success) : 'never'}`,
    last_error && `Last error: ${last_error}`,
  ]
    .filter(Boolean)
    .join('\n  ');
}

function noteTerms({ terms }: Source): void {
  if (terms) note(terms);
}

async function list(): Promise<void> {
  const { settings, print } = invocation();
  const { withContext } = await import('../../../platform/context.ts');
  const { listSources } = await import('../../../features/sources/manage.ts');
  const rows = await withContext(settings, ['postgres'], note, listSources);
  for (const row of rows) await print(row, () => sourceText(row));
  if (rows.every(({ state }) => state === 'off'))
    note('"tocsin sources enable --all" enables every source that needs no API key.');
}

async function enableOrDisable(action: 'enable' | 'disable', names: string[], command: Command): Promise<void> {
  const { settings, print } = invocation();
  const { all } = command.opts();
  if (!all && names.length === 0) throw new UsageError(`Name the sources to ${action}, or give --all.`);
  const { isReady, requireSettings } = await import('../../../features/sources/settings.ts');
  const { allSources, sourceNamed } = await import('../../../features/sources/list.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { disableSource, enableSource, listSources } = await import('../../../features/sources/manage.ts');
  const { withTemporal } = await import('../../../platform/temporal/client.ts');
  const { runningWorkers } = await import('../../../platform/postgres/worker-presence.ts');
  const enable = action === 'enable';
  const chosen = [
    ...names.map(sourceNamed),
    ...allSources().filter((source) => all && (!enable || isReady(source, settings))),
  ];
  if (enable) for (const source of chosen) noteTerms(source);
  if (enable) for (const source of chosen) requireSettings(source, settings);
  await withContext(settings, ['postgres', 'temporal'], note, async (context) => {
    await withTemporal(context.settings, async (temporal) => {
      const { audited } = await import('../../audit.ts');
      for (const source of chosen) {
        await (enable ? enableSource : disableSource)(context.db, temporal, source);
        await audited(context, `source.${action}`, source.name);
      }
    });
    for (const row of await listSources(context)) {
      if (chosen.some(({ name }) => name === row.name)) await print(row, () => `${row.name}: ${enable ? 'on' : 'off'}`);
    }
    if (enable && (await runningWorkers(context.db)).length === 0)
      note('Nothing will be fetched until you start "tocsin up".');
  });
}

async function test(name: string): Promise<void> {
  const { settings, print } = invocation();
  const source = (await import('../../../features/sources/list.ts')).sourceNamed(name);
  noteTerms(source);
  const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { testSource } = await import('../../../features/sources/poll.ts');
  const options = { analyzer: homeAnalyzer(settings), signal: stopSignal() };
  const result = await withContext(settings, ['postgres'], note, (context) => testSource(context, source, options));
  const summary = `${plural(result.records, 'record')}${result.newest ? `, the newest from ${utcMinute(result.newest)}` : ''}`;
  await print(result, () =>
    result.error
      ? `${name} failed after ${summary}. ${result.error}`
      : `${name} works: ${summary}. Nothing was published.`,
  );
  if (result.error) process.exitCode = 1;
}

async function fetchNow(name: string, options: { since?: string }): Promise<void> {
  const { settings, print } = invocation();
  const { requireSettings } = await import('../../../features/sources/settings.ts');
  const { sourceNamed } = await import('../../../features/sources/list.ts');
  const { withContext } = await import('../../../platform/context.ts');
  const { parseTimes } = await import('../../../features/records/parse-filters.ts');
  const { fetchSource } = await import('../../../features/sources/fetch.ts');
  const source = sourceNamed(name);
  noteTerms(source);
  requireSettings(source, settings);
  const { since } = parseTimes(options);
  const signal = stopSignal();
  const published = await withContext(settings, ['postgres'], note, async (context) => {
    const { audited } = await import('../../audit.ts');
    await audited(context, 'source.fetch', source.name, { since });
    return fetchSource(context, source, signal, since);
  });
  const next = published > 0 ? ' "tocsin ingest" or "tocsin up" processes them.' : '';
  await print({ name: source.name, published }, () => `Published ${plural(published, 'message')}.${next}`);
}
