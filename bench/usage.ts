import { readdirSync, readFileSync } from 'node:fs';

const TICKS_PER_SECOND = 100;
const PAGE_BYTES = 4096;
const SAMPLE_MS = 500;

/** A process belongs to the first part whose string occurs in its command line. */
const PARTS = {
  'embedding workers': 'embedding-worker',
  'pipeline worker': 'pipeline-worker',
  Temporal: 'bin/temporal',
  Chroma: 'chromadb',
  Postgres: 'postgres',
  command: '',
};
type Part = keyof typeof PARTS;

export interface Usage {
  /** Summed over the processes, so shared pages are counted more than once. */
  residentBytes: number;
  cpuSeconds: Record<Part, number>;
}

function readProcess(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** The current memory and the CPU time so far of a process and its descendants. Linux only. */
export function usageOf(root: number): Usage {
  const all = readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid))
    .map((pid) => ({ pid, stat: (readProcess(pid, 'stat').split(') ').at(-1) ?? '').split(' ').map(Number) }));
  const processes = all.filter(({ pid }) => Number(pid) === root);
  for (const parent of processes) processes.push(...all.filter(({ stat }) => stat[1] === Number(parent.pid)));
  const cpuSeconds = Object.fromEntries(Object.keys(PARTS).map((part) => [part, 0])) as Usage['cpuSeconds'];
  let residentBytes = 0;
  for (const { pid, stat } of processes) {
    const line = readProcess(pid, 'cmdline');
    // An exiting process has no command line.
    if (!line) continue;
    const part = (Object.keys(PARTS) as Part[]).find((name) => line.includes(PARTS[name])) ?? 'command';
    // Postgres backends are short-lived, and their CPU time is added to their parent's when they exit.
    cpuSeconds[part] += sum(stat.slice(11, part === 'Postgres' ? 15 : 13)) / TICKS_PER_SECOND;
    residentBytes += (stat[21] ?? 0) * PAGE_BYTES;
  }
  return { residentBytes, cpuSeconds };
}

/** Samples usage until the returned function is called. That function returns the peak of each measurement. */
export function watchUsage(root: number): () => Usage {
  const peak = usageOf(root);
  const timer = setInterval(() => {
    const now = usageOf(root);
    peak.residentBytes = Math.max(peak.residentBytes, now.residentBytes);
    for (const part of Object.keys(PARTS) as Part[]) {
      peak.cpuSeconds[part] = Math.max(peak.cpuSeconds[part], now.cpuSeconds[part]);
    }
  }, SAMPLE_MS);
  return () => {
    clearInterval(timer);
    return peak;
  };
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
