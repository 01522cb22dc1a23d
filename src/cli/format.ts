import { eventSummary } from '../domain/analysis/events/summary.ts';
import type { Findings } from '../domain/analysis/findings.ts';
import type { Place } from '../domain/city/place.ts';
import { type Counts, OUTCOMES } from '../domain/records/outcomes.ts';
import { truncateText } from '../domain/records/text.ts';
import { cityDay } from '../domain/records/time.ts';
import type { SearchResult, Status } from '../domain/results.ts';

export { counted as plural } from '../domain/tables/wording.ts';

export function number(value: number): string {
  return value.toLocaleString('en-US');
}

export function duration(ms: number): string {
  const seconds = ms / 1000;
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function utcMinute(time: string): string {
  return `${time.slice(0, 16).replace('T', ' ')} UTC`;
}

/** Aligned columns: numbers are right-aligned and text is left-aligned. */
export function table(rows: (string | number)[][]): string {
  const shown = (value: string | number): string => (typeof value === 'number' ? number(value) : value);
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, value] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, shown(value).length);
  }
  const pad = (value: string | number, column: number): string =>
    typeof value === 'number' ? shown(value).padStart(widths[column] ?? 0) : value.padEnd(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export function excerpt(text: string, length = 200): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > length ? `${truncateText(line, length - 1)}…` : line;
}

export function outcomeList(counts: Counts): string {
  return OUTCOMES.filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${number(counts[outcome])} ${outcome}`)
    .join(', ');
}

export function findings(record: Findings & Place): string[] {
  const { category, diseases, symptoms, hazards, neighborhood, borough, scope, event } = record;
  const lists = [
    [category !== 'none' && category],
    diseases,
    symptoms,
    hazards,
    [neighborhood, borough, scope === 'elsewhere' && scope],
    [event && eventSummary(event)],
  ].map((list) => list.filter(Boolean));
  return lists.filter((list) => list.length > 0).map((list) => list.join(', '));
}

export function resultText(result: SearchResult): string {
  const facts = [cityDay(new Date(result.time)), ...findings(result), excerpt(result.id, 80)];
  return `${result.score.toFixed(2)}  ${excerpt(result.text)}\n      ${facts.join(' · ')}`;
}

export function gapTable(gaps: Status['gaps']): string {
  return table(
    gaps.map(({ topic, partition, start, end, reason }) => [
      `${topic}/${partition}`,
      `offsets ${start} to ${end - 1}`,
      reason,
    ]),
  );
}
