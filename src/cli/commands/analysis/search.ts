import type { Command } from 'commander';
import type { SearchOptions } from '../../../domain/results.ts';
import { resultText } from '../../format.ts';
import { addFilterOptions, wholeNumber } from '../../options.ts';
import { readHome } from '../../read-home.ts';
import { invocation } from '../../terminal.ts';

export function searchCommand(program: Command): void {
  addFilterOptions(program.command('search'))
    .description('find the indexed records that are closest in meaning to a text')
    .argument('<text...>', 'what to look for')
    .option('--limit <count>', 'maximum number of results (default: 10)', wholeNumber)
    .action(async (words: string[], options: SearchOptions) => {
      const { settings, print } = invocation();
      const { parseQuery, search } = await import('../../../features/search/search.ts');
      const query = parseQuery(settings, words.join(' '), options);
      await readHome(settings, ['postgres', 'chroma'], async (context) => {
        for (const result of await search(context, query)) await print(result, () => resultText(result));
      });
    });
}
