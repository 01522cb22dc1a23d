import { Argument, type Command, Option } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import { OUTCOMES_OF_CLOSING, SITUATION_SCOPES, type SituationOptions } from '../../../domain/situations/situation.ts';
import { wholeNumber } from '../../options.ts';
import { readHome } from '../../read-home.ts';
import { invocation, note } from '../../terminal.ts';

type Outcome = (typeof OUTCOMES_OF_CLOSING)[number];
type Action = 'list' | 'show' | 'ack' | 'note' | 'close';
type Options = SituationOptions & { note?: string; as?: Outcome };

export function situationsCommand(program: Command): void {
  program
    .command('situations')
    .description('list what is going on, one item for each outbreak; show, acknowledge, annotate or close one')
    .addArgument(new Argument('[action]').choices(['list', 'show', 'ack', 'note', 'close']).default('list'))
    .argument('[id]', 'the situation to show or act on', wholeNumber)
    .option('--all', 'also list those that have ended or were closed')
    .addOption(
      new Option('--scope <name>', "the city's situations, or the world's").choices(SITUATION_SCOPES).default('local'),
    )
    .option('--date <day>', 'as things stood on this day, without later data')
    .option('--disease <name>', 'only this disease')
    .option('--borough <name>', 'only this district (in a city without any, this area), and the whole city')
    .option('--note <text>', 'with ack, note or close: what was done or found')
    .addOption(new Option('--as <outcome>', 'with close: how it turned out').choices(OUTCOMES_OF_CLOSING))
    .action(async (action: Action, id: number | undefined, options: Options) => {
      const response = responseOf(action, id, options);
      const { settings, print } = invocation();
      const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
      const { parseSituationOptions } = await import('../../../features/situations/options.ts');
      const { detailText, situationText } = await import('../../show-situations.ts');
      const query = parseSituationOptions(() => homeAnalyzer(settings), options);
      await readHome(settings, ['postgres'], async (context) => {
        if (id === undefined) {
          const { listSituations } = await import('../../../features/situations/list.ts');
          const { explainQuiet } = await import('../../../features/situations/coverage.ts');
          const situations = await listSituations(context, query);
          for (const situation of situations) await print(situation, () => situationText(situation));
          if (situations.length === 0) note(await explainQuiet(context.db, query));
          return;
        }
        const { auditNameOf, respondTo } = await import('../../../features/situations/respond.ts');
        const { situationDetail } = await import('../../../features/situations/detail/detail.ts');
        const { situationRecords } = await import('../../../features/situations/detail/records.ts');
        if (response) {
          const { audited } = await import('../../audit.ts');
          const { systemUser } = await import('../../../features/team/audit.ts');
          await respondTo(context, id, { action: response, note: options.note, by: systemUser() });
          const [name, details] = auditNameOf(response);
          await audited(context, name, id, details);
        }
        const detail = await situationDetail(context, id, query.date);
        if (response) return print(detail, () => situationText(detail));
        const records = await situationRecords(context, id, query.date);
        await print({ ...detail, records }, () => detailText(detail, records));
      });
    });
}

function responseOf(
  action: Action,
  id: number | undefined,
  options: Options,
): Outcome | 'acknowledged' | 'note' | undefined {
  if ((action === 'list') !== (id === undefined))
    throw new UsageError(
      action === 'list' ? `To see one, use "situations show ${id}".` : `Give the id, as in "situations ${action} 12".`,
    );
  if (action === 'close' && !options.as)
    throw new UsageError('Say how it turned out: add --as confirmed or --as false_alarm.');
  if (action === 'note' && !options.note?.trim()) throw new UsageError('Give the note, with --note "TEXT".');
  if (options.date && action !== 'list' && action !== 'show') throw new UsageError('--date goes with list or show.');
  if (options.as && action !== 'close') throw new UsageError('--as goes with "situations close".');
  if (options.note && (action === 'list' || action === 'show'))
    throw new UsageError('--note goes with ack, note or close.');
  return action === 'ack' ? 'acknowledged' : action === 'note' ? action : options.as;
}
