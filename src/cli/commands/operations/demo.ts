import type { Command } from 'commander';
import { addRecordOptions, readOptionsOf } from '../../file-options.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function demoCommand(program: Command): void {
  addRecordOptions(program.command('demo'))
    .description(
      'load synthetic records, or your files, into a separate demo home, and show searches, alerts and situations',
    )
    .argument('[file...]', 'files or folders to load instead of the synthetic records')
    .option('--once', 'exit after showing the searches, alerts and situations')
    .action(async (paths: string[], { once }: { once?: boolean }, command: Command) => {
      const call = invocation();
      const { checkInput } = await import('../../../features/ingest/publish.ts');
      const readOptions = paths.length > 0 ? readOptionsOf(command) : {};
      const files = paths.length > 0 ? await checkInput(paths, readOptions) : undefined;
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
        const ingest = (input: string[]): Promise<void> => runIngest(context, call, input, { ...readOptions, signal });
        if (!files)
          note('Loading four months of records and three years of official counts. All of them are synthetic.');
        await (files ? ingest(files) : loadSyntheticRecords(context, now, signal, ingest));
        if (signal.aborted) return;
        const { showAlerts, showSearches, showSituations } = await import('../../show-demo.ts');
        await showSearches(context, call);
        const { scanClusters } = await import('../../../features/alerts/scan.ts');
        const { forecastAll } = await import('../../../features/forecasts/forecast.ts');
        note('\nScanning for clusters, and forecasting.');
        await Promise.all([scanClusters(context), forecastAll(context)]);
        if (signal.aborted) return;
        await showAlerts(context, call);
        await showSituations(context, call);
        note(`\nTry your own search: npx tocsin --home ${JSON.stringify(settings.home)} search "fever and a cough"\n`);
        if (once)
          return note(`The Temporal Web UI was at ${context.settings.temporalUi}. Omit --once to keep it running.`);
        const { printReady, serveUntilStopped } = await import('../../serve.ts');
        await serveUntilStopped(context, {
          logTo: 'file',
          signal,
          onReady: () => printReady(context, call),
        });
      });
    });
}
