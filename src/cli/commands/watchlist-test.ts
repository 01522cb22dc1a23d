import type { Command } from 'commander';
import type { Verdict } from '../../analysis/watchlists/judge.ts';
import { excerpt } from '../format.ts';
import { invocation, note } from '../terminal.ts';

export function watchlistTestCommand(parent: Command): void {
  parent
    .command('test')
    .description('try a watchlist on posts, with no servers; ignores its topics and follows no links')
    .argument('<list>', "a YAML file, or a preset's name")
    .argument('<posts...>', 'files or folders, as for ingest; - is standard input')
    .action(async (nameOrPath: string, paths: string[], _options: object, command: Command) => {
      const { print } = await invocation(command);
      const { findFiles, readMessages } = await import('../../records/files/index.ts');
      const { parseMessage } = await import('../../records/parse.ts');
      const { compileWatchlist } = await import('../../analysis/watchlists/judge.ts');
      const { loadOrdinaryWords } = await import('../../pipeline/ordinary-words.ts');
      const { readWatchlist } = await import('../../pipeline/watchlist-files.ts');
      const { list } = await readWatchlist(nameOrPath);
      const judge = compileWatchlist(list, loadOrdinaryWords());
      let messages = 0;
      for (const file of await findFiles(paths)) {
        for await (const { value, topic, origin } of readMessages(file)) {
          messages++;
          const parsed = parseMessage(value, topic);
          if (parsed.outcome !== 'record') {
            note(`${origin}: ${parsed.outcome}. ${parsed.reason}`);
            continue;
          }
          const { id } = parsed.record;
          const verdict = judge(parsed.record);
          const { matched, reason, terms, domains } = verdict;
          await print({ id, matched, reason, terms, domains }, () => verdictText(id, verdict));
        }
      }
      if (messages === 0) note('The input holds no records.');
    });
}

function verdictText(id: string, { reason, terms, domains }: Verdict): string {
  const facts = [excerpt(id, 80), ...terms.map(({ tag, value }) => `${tag}: ${value}`), ...domains];
  return `${(reason?.replaceAll('_', ' ') ?? 'matched').padEnd(16)} ${facts.join(' · ')}`;
}
