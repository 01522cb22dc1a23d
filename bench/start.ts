import { type Row, seconds } from './benchmark.ts';
import { inTempFolder, medianOfFive, timeCommand, writeLines } from './homes.ts';

export function benchStart(): Promise<Row[]> {
  return inTempFolder(async (home) => {
    const line = writeLines(home, [{ id: 1, text: 'Half of our school in Astoria is out with the flu' }]);
    const timed = async (...args: string[]): Promise<string> =>
      seconds(await medianOfFive(() => timeCommand(home, ...args)));
    return [
      { measure: '`--help`', result: await timed('--help'), target: '0.2 s' },
      { measure: '`analyze` on one line', result: await timed('analyze', line), target: '0.7 s' },
    ];
  });
}
