// What the product makes of the demo's records, without its servers.
import { type Fingerprint, isDuplicate } from '../../../src/domain/analysis/duplicates/fingerprint.ts';
import type { Findings } from '../../../src/domain/analysis/findings.ts';
import type { Place } from '../../../src/domain/city/place.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import type { SourceRecord } from '../../../src/domain/records/record.ts';
import { cityDay } from '../../../src/domain/records/time.ts';
import { type Case, scan } from '../../../src/domain/statistics/clusters/index.ts';
import { detect } from '../../../src/domain/statistics/detection/index.ts';
import { addDays, daysBetween, seriesOf } from '../../../src/domain/statistics/series.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import type { Line } from '../../../src/features/demo/day.ts';

export interface Read extends Findings {
  record: SourceRecord;
  day: string;
  place: Place;
  print: Fingerprint | null;
}

const WEEK_MS = 7 * 86_400_000;
const analyzer = loadAnalyzer();

export function recordsOf(lines: Line[]): SourceRecord[] {
  return lines.flatMap(({ text }) => {
    const parsed = parseMessage(Buffer.from(text), 'other.health');
    return parsed.outcome === 'record' ? parsed.record : [];
  });
}

export function read(record: SourceRecord): Read {
  const findings = analyzer.score(record);
  const place = analyzer.locate(record, findings.scope);
  const print = findings.relevant ? analyzer.fingerprint(record) : null;
  return { ...findings, record, day: cityDay(new Date(Number(record.time))), place, print };
}

/** The relevant records that are not duplicates. */
export function indexed(all: Read[]): Read[] {
  const seen = new Map<number, { print: Fingerprint; time: number }[]>();
  return all.filter(({ record, relevant, print }) => {
    if (!relevant || record.observation) return false;
    if (!print) return true;
    const time = Number(record.time);
    const earlier = print.keys.flatMap((key) => seen.get(key) ?? []);
    if (earlier.some((other) => time - other.time <= WEEK_MS && isDuplicate(print, other.print))) return false;
    for (const key of print.keys) seen.set(key, [...(seen.get(key) ?? []), { print, time }]);
    return true;
  });
}

/** The citywide series that a record counts in, as in the view `internal_counted_records`. */
function countedIn({ record, scope, category, diseases, reported_diseases, hazards, syndromes }: Read): string[] {
  if (scope !== 'local' && (scope !== 'unknown' || record.kind === 'article')) return [];
  if (record.kind === 'complaint')
    return [...(diseases.length > 0 ? diseases : hazards), ...syndromes].map((subject) => `complaints/${subject}`);
  const personal = category === 'report' ? [...reported_diseases, ...syndromes] : [];
  return [...diseases, ...syndromes].map((name) => `${personal.includes(name) ? 'personal' : 'discussion'}/${name}`);
}

/** Such as "rise personal/Influenza/Queens". A rise that ended before yesterday is a "past rise". */
export async function alertsOf(records: Read[]): Promise<string[]> {
  const [first = '', last = ''] = [records[0]?.day, records.at(-1)?.day];
  const zeros = Array.from({ length: daysBetween(first, last) + 1 }, (_, i) => [addDays(first, i), 0] as const);
  const counts = new Map<string, Map<string, number>>();
  const cases = new Map<string, Case[]>();
  for (const each of records) {
    const { day, record } = each;
    const { borough, latitude, longitude } = each.place;
    for (const series of countedIn(each)) {
      for (const name of borough ? [series, `${series}/${borough}`] : [series]) {
        const byDay = counts.get(name) ?? new Map<string, number>(zeros);
        counts.set(name, byDay.set(day, (byDay.get(day) ?? 0) + 1));
      }
      if (latitude === null || longitude === null || series.startsWith('discussion')) continue;
      cases.set(series, [...(cases.get(series) ?? []), { id: record.id, day, latitude, longitude }]);
    }
  }
  const alerts = [...counts].flatMap(([name, byDay]) => {
    const steps = detect(seriesOf(byDay, 'day'), { cautious: !/^personal\/[^/]+$/.test(name) });
    const latest = steps.findLastIndex(({ alert }) => alert);
    return latest < 0 ? [] : `${zeros.length - latest <= 2 ? 'rise' : 'past rise'} ${name}`;
  });
  for (const [series, placed] of cases) {
    for (const { recurrenceDays, ids } of await scan(placed, last)) {
      const place = records.find(({ record }) => record.id === ids.at(-1))?.place.neighborhood;
      if (recurrenceDays >= 365) alerts.push(`cluster ${series}/${place}`);
    }
  }
  return alerts;
}
