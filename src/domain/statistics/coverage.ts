// A day without records can be a quiet day or an outage. Only the source's own volume tells them apart.

/** What a source delivered on one day. */
export interface Volume {
  records: number;
  /** Those that are not about illness, whose number an outbreak doesn't change. */
  background: number;
}

/** `partial` is a day on which the source delivered far less than usual. */
export type Coverage = 'full' | 'partial' | 'none';

const RATE_DAYS = 28;
/** A silence in which this many records were expected has a chance of about 1 in 1,000, and is taken for an outage. */
const IMPLAUSIBLE_SILENCE = 7;
/** A day is partial below this share of the usual background, if that is large enough for the share to mean anything. */
const PARTIAL_SHARE = 0.2;
const MIN_BACKGROUND = 10;
/** In days with records. A lasting drop becomes the usual volume after half of them. */
const USUAL_DAYS = 56;

/** The coverage of consecutive days. An undefined day had no records. */
export function coverageOf(days: (Volume | undefined)[]): Coverage[] {
  const coverage: Coverage[] = days.map(() => 'none');
  const active = days.flatMap((volume, index) => (volume ? [{ index, ...volume }] : []));
  for (const [n, { index, background }] of active.entries()) {
    const earlier = active.slice(Math.max(0, n - USUAL_DAYS), n).map((day) => day.background);
    const usual = earlier.sort((a, b) => a - b)[earlier.length >> 1] ?? 0;
    coverage[index] = usual >= MIN_BACKGROUND && background < PARTIAL_SHARE * usual ? 'partial' : 'full';

    const next = active[n + 1]?.index ?? days.length;
    if (next === index + 1) continue;
    const recent = days.slice(Math.max(active[0]?.index ?? 0, index + 1 - RATE_DAYS), index + 1);
    const rate = recent.reduce((sum, day) => sum + (day?.records ?? 0), 0) / recent.length;
    if (rate * (next - index - 1) < IMPLAUSIBLE_SILENCE) coverage.fill('full', index + 1, next);
  }
  return coverage;
}
