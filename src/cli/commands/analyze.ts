import type { Command } from 'commander';
import type { Analysis } from '../../results.ts';
import { excerpt, findings } from '../format.ts';
import { invocation, note } from '../terminal.ts';

export function analyzeCommand(program: Command): void {
  program
    .command('analyze')
    .description('analyse records in order, with no servers, and store nothing')
    .argument('<file...>', 'files or folders, as for ingest; - is standard input')
    .action(async (paths: string[], _options: object, command: Command) => {
      const { settings, print } = await invocation(command);
      const { findFiles, readMessages } = await import('../../records/files/index.ts');
      const { parseMessage } = await import('../../records/parse.ts');
      const { homeAnalyzer } = await import('../../pipeline/additions.ts');
      const { analyze } = await import('../../pipeline/analyze.ts');
      const files = await findFiles(paths);
      const analyzer = homeAnalyzer(settings.home);
      let messages = 0;
      for (const file of files) {
        for await (const { value, topic, origin } of readMessages(file)) {
          messages++;
          const parsed = parseMessage(value, topic);
          if (parsed.outcome !== 'record') {
            note(`${origin}: ${parsed.outcome}. ${parsed.reason}`);
            continue;
          }
          const analysis = analyze(analyzer, parsed.record);
          await print(analysis, () => analysisText(analysis));
        }
      }
      if (messages === 0) note('The input holds no records.');
    });
}

function analysisText(analysis: Analysis): string {
  const { relevant, confidence, severity, text, id } = analysis;
  const facts = [...findings(analysis), ...(severity === 'unknown' ? [] : [severity]), excerpt(id, 80)];
  return `${relevant ? 'relevant  ' : 'irrelevant'} ${confidence.toFixed(2)}  ${excerpt(text, 120)}\n${' '.repeat(17)}${facts.join(' · ')}`;
}
