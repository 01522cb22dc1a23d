import { divisionInWords } from '../city/divisions.ts';
import type { Draft } from './draft.ts';
import type { Signal } from './signals/signal.ts';
import type { TimelineEntry } from './situation.ts';
import { readingInWords } from './wording.ts';

/** With more signals than this, the least telling are left out. */
const MAX_SIGNALS = 12;
const KIND_WORDS = {
  personal: 'reports',
  complaints: 'complaints',
  discussion: 'talk and news',
  watchlist: 'watchlist mentions',
};
const ACTIONS: Record<string, string> = {
  opened: 'Opened',
  worsened: 'Got clearly worse',
  ended: 'Ended',
  acknowledged: 'Acknowledged',
  confirmed: 'Closed as confirmed',
  false_alarm: 'Closed as a false alarm',
  note: 'Note added',
  reopened: 'Reopened on new evidence',
  merged: 'Merged with another situation',
  withdrawn: 'Withdrawn: the records no longer support it',
};

function startOf({ type, kind, name, subject, division, cluster, is_single }: Signal, main: string): string {
  const what = kind === 'official' ? name : KIND_WORDS[kind] + (subject === main ? '' : ` (${subject})`);
  if (cluster)
    return `Cluster of ${kind === 'official' ? 'cases' : what} around ${cluster.neighborhoods[0] ?? division}`;
  if (is_single) return 'Reported in a post';
  const where = kind === 'official' ? '' : ` in ${divisionInWords(division)}`;
  return `${type === 'wave' ? 'Wave begins' : 'Unusual rise'} in ${what}${where}`;
}

/** When each signal began, the peak, and what was done about it. Oldest first. */
export function timelineOf(
  draft: Draft,
  log: { day: string; action: string; actor: string | null }[],
): TimelineEntry[] {
  const [lead] = draft.signals;
  const entries = draft.signals.slice(0, MAX_SIGNALS).map(
    (signal): TimelineEntry => ({
      day: signal.first_day,
      text: startOf(signal, draft.subject),
      alert_id: signal.alert_id,
    }),
  );
  const peaks = draft.signals.flatMap(({ series, peak }) => (series === lead?.series && peak) || []);
  const [peak] = peaks.sort((one, other) => other.value - one.value);
  if (lead && peak && peak.day < draft.last_day)
    entries.push({ day: peak.day, text: `Peak so far: ${readingInWords(lead, peak)}`, alert_id: null });
  if (draft.scope === 'elsewhere') entries.push({ day: draft.first_day, text: 'First in the news', alert_id: null });
  entries.push(
    ...log.map(({ day, action, actor }) => ({
      day,
      text: (ACTIONS[action] ?? action) + (actor ? ` by ${actor}` : ''),
      alert_id: null,
    })),
  );
  return entries.sort((one, other) => one.day.localeCompare(other.day));
}
