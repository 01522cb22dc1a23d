import { currentCity } from '../domain/city/current.ts';
import { cityMinute } from '../domain/records/time.ts';
import type { RecordJson } from '../domain/results.ts';
import type { Situation, SituationDetail } from '../domain/situations/situation.ts';
import { excerpt, table } from './format.ts';

export function situationText({ id, title, summary, state, first_day, last_day, reasons }: Situation): string {
  const days = first_day === last_day ? first_day : `${first_day} to ${last_day}`;
  return [`${id}  ${title} [${state}]`, summary, [days, ...reasons].join(' · ')].join('\n    ');
}

export function detailText(detail: SituationDetail, records: RecordJson[]): string {
  const section = (title: string, rows: (string | number)[][]): string[] =>
    rows.length > 0 ? [`${title}\n${table(rows)}`] : [];
  return [
    situationText(detail),
    ...section(
      'Timeline',
      detail.timeline.map(({ day, text, alert_id }) => [day, alert_id === null ? text : `${text} (alert ${alert_id})`]),
    ),
    ...section(
      'Notes',
      detail.notes.map(({ at, by, note }) => [cityMinute(new Date(at)), by ?? '', note]),
    ),
    ...detail.breakdowns.flatMap(({ title, parts }) =>
      section(
        title,
        parts.map(({ name, value }) => [name, value]),
      ),
    ),
    ...section(
      `The most telling records, in ${currentCity().name} time`,
      records.map(({ time, text }) => [cityMinute(new Date(time)), excerpt(text, 150)]),
    ),
  ].join('\n\n');
}
