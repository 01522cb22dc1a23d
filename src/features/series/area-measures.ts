// Puts the series of one measure side by side, for a map. Different measures are never added up, so a total such as
// "All ages" can't be counted again through its parts.
import type { Step } from '../../domain/statistics/series.ts';
import { isTotalLabel } from '../../domain/tables/columns/total-labels.ts';
import type { AreaSeries } from './area-series.ts';

interface AreaValue {
  name: string;
  borough: string;
  neighborhood: string | null;
  population: number | null;
  value: number;
  per_100000: number | null;
  missing_steps: number;
}

interface AreaMeasure {
  id: string;
  subject: string;
  label: string;
  level: AreaSeries['area']['level'];
  step: Step;
  is_rate: boolean;
  first_day: string;
  last_day: string;
  steps: number;
  total: number | null;
  areas: AreaValue[];
}

type Group = [AreaSeries, ...AreaSeries[]];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function grouped(all: AreaSeries[], keyOf: (series: AreaSeries) => string): [string, Group][] {
  const groups = new Map<string, Group>();
  for (const series of all) {
    const key = keyOf(series);
    if (groups.has(key)) groups.get(key)?.push(series);
    else groups.set(key, [series]);
  }
  return [...groups];
}

/** The counts of ZIP codes that share an area are added up. Its rate is that of its own code. */
function areaValue(group: Group, isRate: boolean, steps: number): AreaValue {
  const { name, borough, neighborhood = null, population } = group[0].area;
  const main = group.find(({ place }) => place === name) ?? group[0];
  const values = group.filter(({ place }) => !isRate || place === main.place).flatMap((series) => series.values);
  const value = sum(values.map((each) => each.value)) / (isRate ? values.length : 1);
  const missing_steps = steps - new Set(values.map(({ last }) => last)).size;
  const per_100000 = !isRate && population ? (100_000 * value) / population : null;
  return { name, borough, neighborhood, population, value, per_100000, missing_steps };
}

function measureOf(id: string, group: Group): AreaMeasure {
  const [{ subject, measure, step, area }] = group;
  // A series of percentages that are all zero can pass for counts.
  const isRate = group.some((series) => series.isRate);
  const daysOf = (end: 'first' | 'last'): string[] =>
    [...new Set(group.flatMap(({ values }) => values.map((value) => value[end])))].sort();
  const lastDays = daysOf('last');
  const areas = grouped(group, (series) => series.area.name).map(([, own]) => areaValue(own, isRate, lastDays.length));
  return {
    id,
    subject,
    label: measure,
    level: area.level,
    step,
    is_rate: isRate,
    first_day: daysOf('first')[0] ?? '',
    last_day: lastDays.at(-1) ?? '',
    steps: lastDays.length,
    total: isRate ? null : sum(areas.map(({ value }) => value)),
    areas,
  };
}

function totalsIn({ label }: AreaMeasure): number {
  return label.split(/[,:] | \(/).filter(isTotalLabel).length;
}

/** The measures that compare at least two areas: counts first, the largest first; then rates, totals before parts. */
export function areaMeasures(all: AreaSeries[]): AreaMeasure[] {
  return grouped(all, ({ source, subject, area, step, measure }) =>
    [source, subject, area.level, step, measure].join('/'),
  )
    .map(([id, group]) => measureOf(id, group))
    .filter(({ areas }) => areas.length > 1)
    .sort((one, other) => (other.total ?? -1) - (one.total ?? -1) || totalsIn(other) - totalsIn(one));
}
