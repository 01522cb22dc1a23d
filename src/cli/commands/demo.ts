import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { packagePath } from '../../runtime/package-path.ts';
import { type Settings, settingsSchema } from '../../settings/schema.ts';
import { resultText } from '../format.ts';
import { invocation, note, stopSignal } from '../terminal.ts';

const SEARCHES = [
  'respiratory illness outbreak in Brooklyn',
  'sick after eating at a restaurant',
  'rats near a school',
];
const MARKER = 'DEMO';

export function demoCommand(program: Command): void {
  program
    .command('demo')
    .description('load a made-up sample, or your files, in a home of its own, and show some searches')
    .argument('[file...]', 'files or folders to load in place of the sample')
    .option('--once', 'exit after the searches')
    .action(async (paths: string[], { once }: { once?: boolean }, command: Command) => {
      const call = await invocation(command);
      const { checkInput } = await import('../../pipeline/publish.ts');
      const files = await checkInput(paths.length > 0 ? paths : [packagePath('data/sample')]);
      const settings = demoSettings(call.settings, command.optsWithGlobals().home !== undefined);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../pipeline/context.ts');
      await withContext(settings, ALL_SERVICES, note, async (context) => {
        writeFileSync(join(settings.home, MARKER), 'This home belongs to "tocsin demo". It is safe to delete.\n');
        const { runIngest } = await import('../run-ingest.ts');
        const { parseQuery, search } = await import('../../pipeline/search.ts');
        if (paths.length === 0) note('Loading the sample. Every record in it is made up.');
        await runIngest(context, call, files, { signal });
        if (signal.aborted) return;
        for (const text of SEARCHES) {
          const results = await search(context, parseQuery(settings.home, text, { limit: 3 }));
          await call.print(
            { search: text, results },
            () => `\nsearch "${text}"\n${results.map(resultText).join('\n')}`,
          );
        }
        note(`\nTry your own: npx tocsin --home ${JSON.stringify(settings.home)} search "fever in Queens"\n`);
        if (once)
          return note(`The Temporal Web UI was at ${context.settings.temporalUi}. Without --once, it stays up.`);
        const { printUp, stayUp } = await import('../stay-up.ts');
        await stayUp(context, {
          roles: ['pipeline', 'embedding'],
          logTo: 'file',
          signal,
          onReady: () => printUp(context, call),
        });
      });
    });
}

/** Made-up records must never reach real data: the demo takes none of your servers, and no home that is in use. */
function demoSettings({ home, cache, modelHub, embeddingModel, embeddingWorkers }: Settings, named: boolean): Settings {
  const free = !existsSync(home) || readdirSync(home).length === 0 || existsSync(join(home, MARKER));
  return settingsSchema.parse({
    home: named && free ? home : join(home, 'demo'),
    ...{ cache, modelHub, embeddingModel, embeddingWorkers },
  });
}
