import { readdirSync, readFileSync } from 'node:fs';
import { restoreHome } from '../home/restore.ts';
import { program } from '../program.ts';
import { releasePath } from '../releases.ts';
import { commandFacts, exitFacts } from './commands.ts';
import { exportFacts } from './exports.ts';
import { type Fact, parseFacts } from './facts.ts';
import { settingFacts, userFileFacts } from './files.ts';
import { metricFacts, routeFacts } from './http.ts';
import { inputFacts } from './messages.ts';
import { packageFacts } from './package.ts';
import { chromaFacts, temporalFacts, viewFacts } from './stores.ts';
import { tour } from './tour.ts';

/** The public surface of the current code, by part, observed by running it on a release's stored home. */
export async function todaysSurface(version: string): Promise<Record<string, Fact[]>> {
  const context = await restoreHome(version);
  const tree = await program();
  const exporting = tree.commands.find((command) => command.name() === 'export');
  const { url, output, messages } = await tour(context);
  return {
    commands: [...commandFacts(tree), ...(await exitFacts())],
    output,
    settings: settingFacts(),
    files: userFileFacts(),
    exports: await exportFacts(exporting.options.find(({ long }) => long === '--format').argChoices),
    http: await routeFacts(url),
    metrics: await metricFacts(context),
    messages: [...inputFacts(), ...messages],
    stores: [...(await viewFacts(context)), ...(await chromaFacts(context)), ...(await temporalFacts(context))],
    package: await packageFacts(),
  };
}

export function releasedSurface(version: string): Fact[] {
  const names = readdirSync(releasePath(version, 'surface'));
  return names.flatMap((name) => parseFacts(readFileSync(releasePath(version, 'surface', name), 'utf8')));
}
