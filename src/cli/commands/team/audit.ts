import type { Command } from 'commander';
import { cityMinute } from '../../../domain/records/time.ts';
import { wholeNumber } from '../../options.ts';
import { readHome } from '../../read-home.ts';
import { invocation, note } from '../../terminal.ts';

interface Options {
  user?: string;
  action?: string;
  since?: string;
  until?: string;
  limit?: number;
}

export function auditCommand(program: Command): void {
  program
    .command('audit')
    .description('list every change and every download of records, with who and when, oldest first')
    .option('--user <name>', 'only what this user did')
    .option('--action <name>', 'only this action, such as alert.acknowledge, or all those of a subject, such as alert')
    .option('--since <time>', 'only from this day or time on')
    .option('--until <time>', 'only up to and including this day or time')
    .option('--limit <number>', 'only the latest so many', wholeNumber)
    .action(async ({ user, action, limit, ...times }: Options) => {
      const { settings, print } = invocation();
      const { parseTimes } = await import('../../../features/records/parse-filters.ts');
      const { listAudit } = await import('../../../features/team/audit.ts');
      const filter = { user, action, ...parseTimes(times) };
      const entries = await readHome(settings, ['postgres'], ({ db }) => listAudit(db, filter, { limit }));
      for (const entry of entries.reverse()) {
        const details = Object.keys(entry.details).length > 0 && JSON.stringify(entry.details);
        const parts = [
          cityMinute(new Date(entry.at)),
          `${entry.user} (${entry.via})`,
          entry.action,
          entry.target,
          details,
        ];
        await print(entry, () => parts.filter(Boolean).join('  ').replaceAll('\n', ' '));
      }
      if (entries.length === 0) note('No entry matches.');
    });
}
