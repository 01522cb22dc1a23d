import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { useLive } from '../api.ts';
import { wordFor } from '../city.ts';
import { addDays, capitalize, DAY_MS, isDay, plural } from '../format.ts';
import { changeFilters, changeQuery, currentQuery } from '../location.ts';
import type { Meta } from '../types.ts';

export const RECORD_CHOICES = {
  category: [...CATEGORIES],
  scope: [...SCOPES],
  severity: ['severe', 'moderate', 'mild', 'unknown'],
  mention: ['personal', 'discussion', 'figurative'],
  sentiment: ['negative', 'neutral', 'positive'],
};

export type Period = { since: string; until: string };

/** The period in the URL, or else the latest weeks that have data. */
export function periodOf(meta: Meta): Period {
  const query = currentQuery();
  const until = isDay(query.until) ? query.until : (meta.period?.until ?? meta.today);
  const defaultSince = meta.period && meta.period.since < until ? meta.period.since : addDays(until, -27);
  return { since: isDay(query.since) ? query.since : defaultSince, until };
}

interface ChoiceProps {
  name: string;
  options: string[];
  /** The label of the "no filter" option. If omitted, a value is always selected. */
  any?: string;
  value?: string;
}

export function Choice({ name, options, any, value = currentQuery()[name] ?? '' }: ChoiceProps): JSX.Element {
  return (
    <label>
      <span>{capitalize(wordFor(name))}</span>
      <select name={name} value={value} onChange={(event) => changeFilters({ [name]: event.currentTarget.value })}>
        {any && <option value="">{any}</option>}
        {[...new Set([...options, value])].filter(Boolean).map((option) => (
          <option key={option} value={option}>
            {capitalize(option)}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Sets a field only when its value in the URL changes, so that new data never overwrites half-typed text. */
export function useField(value: string): { current: HTMLInputElement | null } {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (field.current && field.current.value !== value) field.current.value = value;
  }, [value]);
  return field;
}

export function Day({ name, label, value = '' }: { name: string; label: string; value?: string }): JSX.Element {
  // The browser fires a change event for each digit of the year: 0002, 0020, 0202, 2026.
  const changed = (day: string): void => {
    if (day === '' || (isDay(day) && day >= '1900')) changeFilters({ [name]: day });
  };
  return (
    <label>
      <span>{label}</span>
      <input type="date" ref={useField(value)} onChange={(event) => changed(event.currentTarget.value)} />
    </label>
  );
}

const SPANS = { 'Last 7 days': 7, 'Last 4 weeks': 28, 'Last 13 weeks': 91, 'Last year': 365 };

function nameOf({ since, until }: Partial<Period>): string {
  if (!isDay(since) || !isDay(until)) return since || until ? 'Open-ended' : 'Default';
  return plural(Math.max(0, 1 + (Date.parse(until) - Date.parse(since)) / DAY_MS), 'day');
}

export function PeriodFilter({ since, until }: Partial<Period>): JSX.Element {
  const { meta } = useLive();
  const last = meta.period?.until ?? meta.today;
  const spans = Object.entries(SPANS).map(([label, length]) => ({
    label,
    since: addDays(last, 1 - length),
    until: last,
  }));
  if (meta.range) spans.push({ label: 'All data', ...meta.range });
  const chosen = spans.find((span) => span.since === since && span.until === until);
  const choose = (label: string): void => {
    const span = spans.find((each) => each.label === label);
    changeFilters({ since: span?.since, until: span?.until });
  };
  return (
    <>
      <label>
        <span>Period</span>
        <select value={chosen?.label ?? ''} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="">{chosen ? 'Default' : nameOf({ since, until })}</option>
          {spans.map(({ label }) => (
            <option key={label}>{label}</option>
          ))}
        </select>
      </label>
      <Day name="since" label="From" value={since} />
      <Day name="until" label="To" value={until} />
    </>
  );
}

/** A row of mutually exclusive options for one panel. The first is the default. */
export function Toggle({ name, options }: { name: string; options: Record<string, string> }): JSX.Element {
  const chosen = currentQuery()[name] ?? Object.keys(options)[0];
  return (
    <div class="toggle">
      {Object.entries(options).map(([value, label]) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === chosen}
          onClick={() => changeQuery({ [name]: value })}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
