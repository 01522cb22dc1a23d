import { localSituations } from '../../src/domain/situations/local.ts';
import { addDays } from '../../src/domain/statistics/series.ts';
import { loadSubjects } from '../../src/features/situations/subjects.ts';

export const day = (n) => addDays('2026-01-01', n);

let lastId = 0;

/** A rise in personal reports of food poisoning, unless `more` says otherwise. */
export function rise(first, last, more = {}) {
  const { kind = 'personal', subject = 'Food Poisoning', division = null, observed = 30, trend = 'growing' } = more;
  const reading = {
    day: day(last),
    value: observed,
    trend,
    doubling_days: trend === 'growing' ? 5 : null,
    level: null,
  };
  return {
    ...{ type: 'rise', kind, subject, division, series: [kind, subject, division, more.name].join('/'), name: subject },
    ...{ first_day: day(first), last_day: day(last), observed, expected: 3, peak: reading, latest: reading },
    ...{ independent: kind === 'official' ? null : observed, only_division: null, alert_id: ++lastId, cluster: null },
    ...{ step_days: 1, is_rate: false, is_whole: true, is_single: false },
    ...more,
  };
}

export const wave = (first, last, more = {}) =>
  rise(first, last, { type: 'wave', kind: 'official', alert_id: null, expected: null, ...more });

const PLACES = {
  'Jackson Heights': { division: 'Queens', latitude: 40.755, longitude: -73.885 },
  Elmhurst: { division: 'Queens', latitude: 40.742, longitude: -73.88 },
  'Far Rockaway': { division: 'Queens', latitude: 40.6, longitude: -73.755 },
};

export function cluster(first, last, place, more = {}) {
  const { division, ...centre } = PLACES[place];
  const circle = { ...centre, radius_km: 0.8, neighborhoods: [place] };
  return rise(first, last, { type: 'cluster', division, cluster: circle, peak: null, latest: null, ...more });
}

export const situationsOf = (signals, today) => localSituations(signals, loadSubjects(), day(today));
