import { type Command, Option } from 'commander';
import { readHome } from '../../read-home.ts';
import { invocation } from '../../terminal.ts';

export function briefCommand(program: Command): void {
  program
    .command('brief')
    .description('write a one-page report of what is new, worse and over, the season, the world and the sources')
    .option('--date <day>', 'as things stood on this day, without later data')
    .addOption(
      new Option('--format <name>', 'html is one file with its charts inside')
        .choices(['markdown', 'html'])
        .default('markdown'),
    )
    .action(async ({ date, format }: { date?: string; format: string }) => {
      const { settings, print } = invocation();
      const { parseDate } = await import('../../../features/situations/options.ts');
      const { briefOf } = await import('../../../features/brief/brief.ts');
      const { briefHtml } = await import('../../../features/brief/html.ts');
      const { briefMarkdown } = await import('../../../features/brief/markdown.ts');
      const day = parseDate(date);
      const brief = await readHome(settings, ['postgres'], (context) => briefOf(context, day));
      await print(brief, () => (format === 'html' ? briefHtml(brief) : briefMarkdown(brief)));
    });
}
