import type { Reporter, TestModule } from 'vitest/node';
import { TOOLS } from './tools.ts';

/** Ends the run by naming the suites that were skipped, so that a partial run doesn't pass for a whole one. */
export default class SkippedReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const suites = modules.flatMap(({ relativeModuleId, children }) => {
      const count = [...children.allTests('skipped')].length;
      return count > 0 ? [`  ${relativeModuleId}: ${count} skipped`] : [];
    });
    if (suites.length === 0) return;
    const missing = Object.values(TOOLS).filter(({ isInstalled }) => !isInstalled());
    if (missing.length === 0) return;
    console.log(
      ['These suites were NOT run in full:', ...suites.sort(), ...missing.map(({ need }) => `${need}.`)].join('\n'),
    );
  }
}
