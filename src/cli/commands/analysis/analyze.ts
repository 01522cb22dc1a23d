import type { Command } from 'commander';
import type { Analysis } from '../../../domain/results.ts';
import { addRecordOptions, readOptionsOf, recordsIn } from '../../file-options.ts';
import { excerpt, findings } from '../../format.ts';
import { invocation } from '../../terminal.ts';

export function analyzeCommand(program: Command): void {
  addRecordOptions(program.command('analyze'))
    .description(
      'analyse the records in files and print the results in input order; needs no servers and stores nothing',
    )
    .argument('<file...>', 'files or folders in any format that ingest accepts; - reads standard input')
    .action(async (paths: string[], _options: object, command: Command) => {
      const { settings, print } = invocation();
      const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
      const { analyze } = await import('../../../features/analysis/analyze.ts');
      const analyzer = homeAnalyzer(settings);
      for await (const record of recordsIn(paths, readOptionsOf(command))) {
        const analysis = analyze(analyzer, record);
        await print(analysis, () => analysisText(analysis));
      }
    });
}

function analysisText(analysis: Analysis): string {
  const { relevant, confidence, severity, text, id } = analysis;
  const facts = [...findings(analysis), ...(severity === 'unknown' ? [] : [severity]), excerpt(id, 80)];
  return `${relevant ? 'relevant  ' : 'irrelevant'} ${confidence.toFixed(2)}  ${excerpt(text, 120)}\n${' '.repeat(17)}${facts.join(' · ')}`;
}
