// Which series, and which signal, says most about an illness.
import { measureRank } from '../../statistics/series-names.ts';
import { lengthOf, type Signal } from './signal.ts';

type SeriesFacts = Pick<Signal, 'series' | 'is_whole' | 'division' | 'kind' | 'name' | 'is_rate' | 'step_days'>;

const KIND_ORDER = ['official', 'personal', 'complaints', 'discussion', 'watchlist'];

export function bySeriesImportance(one: SeriesFacts, other: SeriesFacts): number {
  return (
    Number(other.is_whole) - Number(one.is_whole) ||
    Number(one.division !== null) - Number(other.division !== null) ||
    KIND_ORDER.indexOf(one.kind) - KIND_ORDER.indexOf(other.kind) ||
    measureRank(one.name) - measureRank(other.name) ||
    Number(one.is_rate) - Number(other.is_rate) ||
    Number(other.step_days === 7) - Number(one.step_days === 7) ||
    one.step_days - other.step_days
  );
}

/** A total order, so that no result depends on the order of the input. */
export function byImportance(one: Signal, other: Signal): number {
  return (
    bySeriesImportance(one, other) ||
    lengthOf(other) - lengthOf(one) ||
    other.observed - one.observed ||
    one.series.localeCompare(other.series) ||
    one.first_day.localeCompare(other.first_day) ||
    one.type.localeCompare(other.type) ||
    (one.cluster?.latitude ?? 0) - (other.cluster?.latitude ?? 0)
  );
}
