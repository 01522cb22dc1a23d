// Groups the signals of one subject by time.
import { addDays, earlier } from '../../statistics/series.ts';
import { isProvisional } from '../../statistics/series-names.ts';
import { byImportance } from '../signals/importance.ts';
import { lengthOf, overlapOf, quietDaysOf, type Signal, type Span, spanOf } from '../signals/signal.ts';

/** A rise in an official total that lasts this long is an epidemic wave in its own right. */
const SUSTAINED_DAYS = 21;
/** Signals up to this many days apart always belong together. */
const NEAR_DAYS = 14;
const LONGEST_DAYS = 265;

export interface Episode extends Span {
  signals: Signal[];
  /** The day before the next wave began. */
  over_by?: string;
}

/** Whether it covers the whole city, by a measure that can stand by itself, as probable cases can't. */
export function isTotal({ is_whole, division, name }: Signal): boolean {
  return is_whole && division === null && !isProvisional(name);
}

export function gapFor(signals: readonly Signal[]): number {
  return signals.reduce((gap, signal) => Math.max(gap, quietDaysOf(signal)), NEAR_DAYS);
}

/** The span that shares most days with another, or is nearest to it, if they are within `gap` days. */
export function nearest<Each extends Span>(spans: readonly Each[], to: Span, gap: number): Each | undefined {
  const near = spans.filter((span) => overlapOf(span, to) >= -gap && lengthOf(spanOf([span, to])) <= LONGEST_DAYS);
  return near.sort((one, other) => overlapOf(other, to) - overlapOf(one, to))[0];
}

/**
 * The waves and long rises of citywide totals mark out the episodes. Other signals join the nearest of those, so that
 * scattered small alerts can't chain two waves together. What is left is chained by time.
 */
export function episodesIn(signals: readonly Signal[]): Episode[] {
  const isMajor = (signal: Signal): boolean =>
    isTotal(signal) && (signal.type === 'wave' || (signal.kind === 'official' && lengthOf(signal) >= SUSTAINED_DAYS));
  const sorted = signals.toSorted(
    (one, other) => Number(other.type === 'wave') - Number(one.type === 'wave') || byImportance(one, other),
  );

  const cores: Episode[] = [];
  for (const signal of sorted.filter(isMajor)) {
    const core = nearest(cores, signal, signal.type === 'wave' ? 0 : NEAR_DAYS);
    const isSame =
      core && (signal.type !== 'wave' || 2 * overlapOf(core, signal) >= Math.min(lengthOf(core), lengthOf(signal)));
    if (isSame) core.signals.push(signal);
    else cores.push({ ...spanOf([signal]), signals: [signal] });
  }

  const waves = cores.map((core) => ({ ...spanOf(core.signals), signals: core.signals }));
  const majorSpans = waves.map((episode) => ({ ...spanOf([episode]), episode }));
  const rest: Signal[] = [];
  for (const signal of sorted.filter((each) => !isMajor(each))) {
    const core = nearest(majorSpans, signal, gapFor([signal]));
    if (core && lengthOf(spanOf([core.episode, signal])) <= LONGEST_DAYS) absorb(core.episode, [signal]);
    else rest.push(signal);
  }
  // Posts may rise well before official counts do.
  const apart = chained(rest).filter((episode) => {
    const wave = nearest(waves, episode, episode.signals.some(({ kind }) => kind === 'official') ? 0 : NEAR_DAYS);
    if (wave) absorb(wave, episode.signals);
    return !wave;
  });
  return [...withoutOverlap(waves), ...apart];
}

export function absorb(episode: Episode, signals: Signal[]): void {
  episode.signals.push(...signals);
  Object.assign(episode, spanOf([episode, ...signals]));
}

/** A wave is over once the next has begun, even if a slower measure such as deaths is still high. */
function withoutOverlap(episodes: Episode[]): Episode[] {
  return episodes.map((episode) => {
    const later = episodes.filter(
      ({ first_day, last_day }) => first_day > episode.first_day && last_day > episode.last_day,
    );
    if (later.length === 0) return episode;
    const over_by = addDays(spanOf(later).first_day, -1);
    return { ...episode, over_by, last_day: earlier(over_by, episode.last_day) };
  });
}

export function chained(signals: readonly Signal[]): Episode[] {
  const episodes: Episode[] = [];
  for (const signal of signals.toSorted(
    (one, other) => one.first_day.localeCompare(other.first_day) || byImportance(one, other),
  )) {
    const last = episodes.at(-1);
    const episode = last && nearest([last], signal, gapFor([...last.signals, signal]));
    if (episode) absorb(episode, [signal]);
    else episodes.push({ ...spanOf([signal]), signals: [signal] });
  }
  return episodes;
}
