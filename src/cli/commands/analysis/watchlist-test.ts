import type { Command } from 'commander';
import type { Verdict } from '../../../features/watchlists/matching/judge.ts';
import { addRecordOptions, readOptionsOf, recordsIn } from '../../file-options.ts';
import { excerpt } from '../../format.ts';
import { invocation } from '../../terminal.ts';

export function watchlistTestCommand(parent: Command): void {
  addRecordOptions(parent.command('test'))
    .description("test a watchlist on posts in files; needs no servers, ignores the list's topics and follows no links")
    .argument('<list>', "a YAML file, or a preset's name")
    .argument('<posts...>', 'files or folders in any format that ingest accepts; - reads standard input')
    .action(async (nameOrPath: string, paths: string[], _options: object, command: Command) => {
      const { print } = invocation();
      const { compileWatchlist } = await import('../../../features/watchlists/matching/judge.ts');
      const { loadOrdinaryWords } = await import('../../../features/analysis/ordinary-words.ts');
      const { readWatchlist } = await import('../../../features/watchlists/files.ts');
      const { list } = await readWatchlist(nameOrPath);
      const judge = compileWatchlist(list, loadOrdinaryWords());
      for await (const record of recordsIn(paths, readOptionsOf(command))) {
        const verdict = judge(record);
        const { matched, reason, terms, domains } = verdict;
        await print({ id: record.id, matched, reason, terms, domains }, () => verdictText(record.id, verdict));
      }
    });
}

function verdictText(id: string, { reason, terms, domains }: Verdict): string {
  const facts = [excerpt(id, 80), ...terms.map(({ tag, value }) => `${tag}: ${value}`), ...domains];
  return `${(reason?.replaceAll('_', ' ') ?? 'matched').padEnd(16)} ${facts.join(' · ')}`;
}
