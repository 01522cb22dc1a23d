import { setTimeout as sleep } from 'node:timers/promises';
import { runTool } from '../src/platform/embedded/run-tool.ts';
import { packagePath } from '../src/platform/package-path.ts';
import { formatInteger, megabytes, type Row } from './benchmark.ts';
import { inTempFolder, timeCommand, whileUp } from './homes.ts';
import { sum, usageOf } from './usage.ts';

const SETTLE_SECONDS = 60;
const MINUTES = 3;

async function sample(home: string, pid: number): Promise<{ cpu: number; memory: number; disk: number }> {
  const { cpuSeconds, residentBytes } = usageOf(pid);
  const disk = Number.parseInt(await runTool('du', ['-sb', home]), 10);
  return { cpu: sum(Object.values(cpuSeconds)), memory: residentBytes, disk };
}

export function benchIdle(): Promise<Row[]> {
  return inTempFolder(async (home) => {
    await timeCommand(home, 'ingest', packagePath('test/sample'));
    return whileUp(home, [], async ({ pid }) => {
      await sleep(SETTLE_SECONDS * 1000);
      const first = await sample(home, pid);
      await sleep(MINUTES * 60 * 1000);
      const last = await sample(home, pid);
      const share = (100 * (last.cpu - first.cpu)) / (MINUTES * 60);
      const memory = `${megabytes(first.memory)} to ${megabytes(last.memory)}`;
      return [
        { measure: '`up`, idle', result: `${share.toFixed(1)}% of a core`, target: '5%' },
        {
          measure: `Its growth in ${MINUTES} idle minutes`,
          result: `memory from ${memory}; disk by ${formatInteger((last.disk - first.disk) / 1000)} kB`,
          target: 'none that is steady',
        },
      ];
    });
  });
}
