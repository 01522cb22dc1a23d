import { Argument, type Command } from 'commander';
import { currentCity } from '../../../domain/city/current.ts';
import { UsageError } from '../../../domain/errors.ts';
import { cityMinute } from '../../../domain/records/time.ts';
import type { Filters } from '../../../domain/results.ts';
import type { Alert } from '../../../features/alerts/queries.ts';
import { excerpt, plural } from '../../format.ts';
import { wholeNumber } from '../../options.ts';
import { readHome } from '../../read-home.ts';
import { invocation, note } from '../../terminal.ts';

type Options = Filters & { all?: boolean; note?: string };

export function alertsCommand(program: Command): void {
  program
    .command('alerts')
    .description('list alerts, show one with its records, or acknowledge one')
    .addArgument(new Argument('[action]').choices(['list', 'show', 'ack']).default('list'))
    .argument('[id]', 'the alert to show or acknowledge', wholeNumber)
    .option('--all', 'also list acknowledged and withdrawn alerts')
    .option('--disease <name>', 'only this disease')
    .option('--borough <name>', 'only this district (in a city without any, this area)')
    .option('--since <day>', 'only alerts whose last day is on or after this day')
    .option('--until <day>', 'only alerts whose first day is on or before this day')
    .option('--note <text>', 'with ack: what action was taken, or why none is needed')
    .action(async (action: string, id: number | undefined, options: Options) => {
      if ((action === 'list') !== (id === undefined))
        throw new UsageError('Use "alerts list", "alerts show ID" or "alerts ack ID".');
      const { settings, print } = invocation();
      const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
      const { parseDays, parseFilters } = await import('../../../features/records/parse-filters.ts');
      const { requireAlert, alertRecords, explainNoAlerts } = await import('../../../features/alerts/alerts.ts');
      const { describeAlert } = await import('../../../features/alerts/describe.ts');
      const { acknowledgeAlert, listAlerts } = await import('../../../features/alerts/queries.ts');
      const { disease: subject, borough } = parseFilters(() => homeAnalyzer(settings), options);
      const text = (alert: Alert): string =>
        [
          `${alert.id}  ${alert.title} [${alert.state}]`,
          describeAlert(alert),
          ...alert.notes.map(({ by, note }) => `Acknowledged${by ? ` by ${by}` : ''}${note ? `: ${note}` : ''}`),
        ].join('\n    ');

      await readHome(settings, ['postgres'], async ({ db }) => {
        if (id === undefined) {
          const states = options.all ? (['open', 'acknowledged', 'withdrawn'] as const) : (['open'] as const);
          const alerts = await listAlerts(db, { states: [...states], subject, borough, ...parseDays(options) });
          for (const alert of alerts) await print(alert, () => text(alert));
          if (alerts.length === 0) note(await explainNoAlerts(db));
          return;
        }
        if (action === 'ack') {
          const { audited } = await import('../../audit.ts');
          const { systemUser } = await import('../../../features/team/audit.ts');
          await acknowledgeAlert(db, (await requireAlert(db, id)).id, options.note, systemUser());
          await audited({ db }, 'alert.acknowledge', id);
        }
        const alert = await requireAlert(db, id);
        if (action === 'ack') return print(alert, () => text(alert));
        const records = await alertRecords(db, id);
        await print({ ...alert, records }, () =>
          [
            text(alert),
            `    Threshold: ${alert.threshold ?? 'none'}. Method: ${alert.method} ${JSON.stringify(alert.settings)}`,
            `\n${plural(records.length, 'record')}, in ${currentCity().name} time:`,
            ...records.map(
              (record) =>
                `  ${cityMinute(new Date(record.time))}  ${excerpt(record.text || `${record.series}: ${record.value}`, 150)}`,
            ),
          ].join('\n'),
        );
      });
    });
}
