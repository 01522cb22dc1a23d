#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { TocsinError, UsageError } from '../domain/errors.ts';
import { outageOf } from '../platform/outages.ts';
import { DESCRIPTION, VERSION } from '../platform/package-path.ts';
import { flagOf } from '../platform/settings/definition.ts';
import { SETTINGS } from '../settings.ts';
import { alertsCommand } from './commands/analysis/alerts.ts';
import { analyzeCommand } from './commands/analysis/analyze.ts';
import { briefCommand } from './commands/analysis/brief.ts';
import { detectCommand } from './commands/analysis/detect.ts';
import { forecastCommand } from './commands/analysis/forecast.ts';
import { modelCommand } from './commands/analysis/model.ts';
import { scanCommand } from './commands/analysis/scan.ts';
import { searchCommand } from './commands/analysis/search.ts';
import { situationsCommand } from './commands/analysis/situations.ts';
import { watchlistCommand } from './commands/analysis/watchlist.ts';
import { cityCommand } from './commands/operations/city.ts';
import { demoCommand } from './commands/operations/demo.ts';
import { doctorCommand } from './commands/operations/doctor.ts';
import { retryCommand } from './commands/operations/retry.ts';
import { scheduleCommand } from './commands/operations/schedule.ts';
import { statusCommand } from './commands/operations/status.ts';
import { upCommand } from './commands/operations/up.ts';
import { workerCommand } from './commands/operations/worker.ts';
import { backfillCommand } from './commands/records/backfill.ts';
import { correctCommand } from './commands/records/correct.ts';
import { exportCommand } from './commands/records/export.ts';
import { forgetCommand } from './commands/records/forget.ts';
import { importCommand } from './commands/records/import.ts';
import { ingestCommand } from './commands/records/ingest.ts';
import { reindexCommand } from './commands/records/reindex.ts';
import { sourcesCommand } from './commands/records/sources.ts';
import { topicCommand } from './commands/records/topic.ts';
import { auditCommand } from './commands/team/audit.ts';
import { notifyCommand } from './commands/team/notify.ts';
import { subscriptionCommands } from './commands/team/subscriptions.ts';
import { userCommand } from './commands/team/user.ts';
import { beginInvocation, INTERRUPTED, noteFailure } from './terminal.ts';

// Each command imports what it needs only when it runs, so that --help stays quick.
const COMMANDS = [
  demoCommand,
  upCommand,
  cityCommand,
  ingestCommand,
  importCommand,
  sourcesCommand,
  searchCommand,
  statusCommand,
  exportCommand,
  analyzeCommand,
  detectCommand,
  forecastCommand,
  scanCommand,
  modelCommand,
  backfillCommand,
  reindexCommand,
  retryCommand,
  scheduleCommand,
  workerCommand,
  situationsCommand,
  briefCommand,
  alertsCommand,
  watchlistCommand,
  topicCommand,
  correctCommand,
  forgetCommand,
  subscriptionCommands,
  notifyCommand,
  userCommand,
  auditCommand,
  doctorCommand,
];

const program = new Command('tocsin')
  .description(DESCRIPTION)
  .version(VERSION)
  .exitOverride()
  .hook('preAction', (_program, command) => beginInvocation(command))
  .showHelpAfterError('Add --help to see the usage.')
  .option('--json', 'print only JSON, one object per line')
  .optionsGroup('Settings (also TOCSIN_* variables, or tocsin.yaml):');
for (const [name, { help, isSwitch }] of Object.entries(SETTINGS)) {
  program.option(`${flagOf(name)}${isSwitch ? '' : ' <value>'}`, help);
}
for (const addCommand of COMMANDS) addCommand(program);
for (const command of program.commands) {
  command.addHelpText(
    'after',
    '\nThis command also accepts --json, --home and the other settings that "tocsin --help" lists.',
  );
}

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Error && error.name === 'AbortError') return INTERRUPTED;
  const known = outageOf(error) ?? error;
  if (known instanceof TocsinError) noteFailure(known.message);
  else noteFailure(`Tocsin failed unexpectedly. ${known instanceof Error ? known.stack : known}`);
  return known instanceof UsageError ? 2 : 1;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatus(error);
}
