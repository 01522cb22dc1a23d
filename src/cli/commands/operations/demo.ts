import type { Command } from 'commander';
import { addRecordOptions, readingOf } from '../../file-options.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function demoCommand(program: Command): void {
  addRecordOptions(program.command('demo'))
    .description('load made-up records, or your files, in a home of its own, and show searches and alerts')
    .argument('[file...]', 'files or folders to load in place of the made-up records')
    .option('--once', 'exit after the searches and alerts')
    .action(async (paths: string[], { once }: { once?: boolean }, command: Command) => {
      const call = await invocation(command);
      const { checkInput } = await import('../../../features/ingest/publish.ts');
      const reading = paths.length > 0 ? readingOf(command) : {};
      const files = paths.length > 0 ? await checkInput(paths, reading) : undefined;
      const { demoSettings, markHome, resetStaleHome } = await import('../../../features/demo/home.ts');
      const settings = demoSettings(call.settings, command.optsWithGlobals().home !== undefined);
      const now = new Date();
      if (!files) await resetStaleHome(settings, now, note);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      await withContext(settings, ALL_SERVICES, note, async (context) => {
        markHome(settings.home);
        const { runIngest } = await import('../../run-ingest.ts');
        const { loadSyntheticRecords } = await import('../../../features/demo/load.ts');
        const ingest = (input: string[]): Promise<void> => runIngest(context, call, input, { ...reading, signal });
        if (!files) note('Loading four months of records. Every one of them is made up.');
        await (files ? ingest(files) : loadSyntheticRecords(context, now, signal, ingest));
        if (signal.aborted) return;
        const { showAlerts, showSearches } = await import('../../show-demo.ts');
        await showSearches(context, call);
        const { scanClusters } = await import('../../../features/alerts/scan.ts');
        const { forecastAll } = await import('../../../features/forecasts/forecast.ts');
        note('\nScanning for clusters, and forecasting.');
        await Promise.all([scanClusters(context), forecastAll(context)]);
        if (signal.aborted) return;
        await showAlerts(context, call);
        note(`\nTry your own: npx tocsin --home ${JSON.stringify(settings.home)} search "fever in Queens"\n`);
        if (once)
          return note(`The Temporal Web UI was at ${context.settings.temporalUi}. Without --once, it stays up.`);
        const { printUp, serveUntilStopped } = await import('../../serve.ts');
        await serveUntilStopped(context, {
          roles: ['pipeline', 'embedding'],
          logTo: 'file',
          signal,
          onReady: () => printUp(context, call),
        });
      });
    });
}
