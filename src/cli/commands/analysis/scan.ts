import { type Command, InvalidArgumentError } from 'commander';
import { SCAN_SETTINGS } from '../../../domain/statistics/clusters/index.ts';
import type { FileCluster, ScanFileOptions } from '../../../features/tables/scan-file.ts';
import { excerpt, plural, table } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { addTableOptions, dayOfFlag, tableOptionsOf } from '../../table-options.ts';
import { invocation, note, write } from '../../terminal.ts';

const CLUSTERS_SHOWN = 10;

type Options = Pick<ScanFileOptions, 'studyDays' | 'maxDays' | 'maxRadiusKm' | 'places' | 'asOf'>;

export function scanCommand(program: Command): void {
  addTableOptions(program.command('scan'))
    .description('find clusters in space and time in a table of cases or counts; needs no servers')
    .argument('<file>', "a table with coordinates or postal codes, or SaTScan's .cas file; - reads standard input")
    .option('--places <file>', "the coordinates of the file's places: SaTScan's .geo file, or id,latitude,longitude")
    .option('--study-days <count>', 'the length of the study period', wholeNumberIn(2, 3660), SCAN_SETTINGS.studyDays)
    .option('--max-days <count>', 'the longest that a cluster may last', wholeNumberIn(1, 366), SCAN_SETTINGS.maxDays)
    .option('--max-radius-km <km>', 'the largest radius of a cluster', parseRadius, SCAN_SETTINGS.maxRadiusKm)
    .option('--as-of <date>', "the study period's last day; by default, the file's last date")
    .action(async (path: string, options: Options, command: Command) => {
      const { json, print, settings } = invocation();
      const asOf = await dayOfFlag('--as-of', options.asOf);
      const { scanFile } = await import('../../../features/tables/scan-file.ts');
      const reading = await tableOptionsOf(command, settings);
      const { clusters, cases, lastDay } = await scanFile(path, reading.names, { ...reading, ...options, asOf });
      note(`Scanned ${plural(cases, 'case')} in the ${plural(options.studyDays, 'day')} up to ${lastDay}.`);
      if (json) for (const cluster of clusters) await write(`${JSON.stringify(cluster)}\n`);
      else await print(clusters, () => report(clusters));
    });
}

function parseRadius(text: string): number {
  const km = Number(text);
  if (!text.trim() || !(km >= 0 && km <= 1000))
    throw new InvalidArgumentError('Give a number from 0 to 1000, such as 2.5.');
  return km;
}

function report(clusters: FileCluster[]): string {
  if (clusters.length === 0) return 'No place has more recent cases than expected.';
  const several = new Set(clusters.map(({ subject }) => subject)).size > 1;
  const rows = clusters
    .slice(0, CLUSTERS_SHOWN)
    .map((cluster) => [
      `${cluster.latitude.toFixed(5)}, ${cluster.longitude.toFixed(5)}`,
      cluster.radius_km.toFixed(2),
      ...[cluster.first_day, cluster.observed, cluster.expected.toFixed(2), cluster.p.toFixed(3)],
      excerpt(`${several ? `${cluster.subject}: ` : ''}${cluster.places.join(' ')}`, 50),
    ]);
  const significant = clusters.filter(({ p }) => p <= 0.05).length;
  const more = clusters.length > rows.length ? ' --json lists them all.' : '';
  return `${table([['centre', 'km', 'since', 'observed', 'expected', 'p', 'places'], ...rows])}\n${plural(clusters.length, 'cluster')}, ${significant} with p of 0.05 or less.${more}`;
}
