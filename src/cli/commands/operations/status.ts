import type { Command } from 'commander';
import { STATES } from '../../../domain/records/outcomes.ts';
import type { Status } from '../../../domain/results.ts';
import { gapTable, plural, table, utcMinute } from '../../format.ts';
import { readHome } from '../../read-home.ts';
import { invocation } from '../../terminal.ts';

export function statusCommand(program: Command): void {
  program
    .command('status')
    .description('show record totals, lag, the state of each source, and any failures')
    .action(async () => {
      const { settings, print } = invocation();
      const { status } = await import('../../../features/status/status.ts');
      const { fullDisks } = await import('../../../platform/embedded/disks.ts');
      const canStartChroma = fullDisks(settings.home, ['chroma']).length === 0;
      const found = await readHome(settings, canStartChroma ? ['postgres', 'chroma'] : ['postgres'], status);
      await print(found, () => statusText(found));
    });
}

function statusText(status: Status): string {
  const { sources, failing, problems, vectors, lag, outbox, gaps, backfills, urls } = status;
  const counts = ([...STATES, 'pending', 'rejected'] as const).map((state) => [state, status[state]]);
  const sections = [
    `Stored\n${table([...counts, ['vectors', vectors ?? 'unknown']])}`,
    lag
      ? `Lag: ${plural(lag, 'message')}. "tocsin ingest" or "tocsin up" processes them.`
      : `Lag: ${lag === 0 ? 'none' : 'unknown'}.`,
    outbox > 0 && `Outbox: ${plural(outbox, 'message')} not yet sent.`,
    sources.length === 0
      ? 'Nothing has been collected yet. Load records with "tocsin ingest FILE".'
      : `Sources\n${table(
          sources.map((row) => [
            row.source,
            row.records,
            `newest ${utcMinute(row.newest)}`,
            `last stored ${utcMinute(row.last_success)}`,
          ]),
        )}`,
    status.live_sources.length > 0 &&
      `Live sources\n${table(status.live_sources.map((row) => [row.name, row.state, `last success ${row.last_success ? utcMinute(row.last_success) : 'never'}`]))}`,
    failing.length > 0 && `Failing batches\n${table(failing.map((row) => [row.batch, row.state, row.cause]))}`,
    gaps.length > 0 && `Gaps: messages removed from the log before they could be read\n${gapTable(gaps)}`,
    backfills.length > 0 &&
      `Unfinished backfills (continue one with "tocsin backfill --resume ID")\n${table(backfills.map((row) => [row.id, row.state, `${row.done} of ${row.total}`]))}`,
    status.expired > 0 && `Retention has removed the text of ${plural(status.expired, 'record')}.`,
    status.output_retention_days !== null &&
      `The embedded log keeps output topics for ${plural(status.output_retention_days, 'day')}.`,
    status.failed_deliveries.length > 0 &&
      `Webhook deliveries that were set aside\n${table(status.failed_deliveries.map((row) => [row.id, utcMinute(row.failed_at), row.cause]))}`,
    status.warnings.length > 0 && `Warnings\n${table(status.warnings.map((warning) => [warning]))}`,
    problems.length > 0 && `Problems\n${table(problems.map((problem) => [problem]))}`,
    urls.dashboard && `Dashboard: ${urls.dashboard}`,
    urls.temporal && `Temporal Web UI: ${urls.temporal}`,
  ];
  return sections.filter(Boolean).join('\n\n');
}
