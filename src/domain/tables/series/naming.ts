// Turns the groups of rows into named series, each with its subject and place.
import type { Layout } from '../columns/layout.ts';
import { NOWHERE } from '../columns/placing.ts';
import type { Column } from '../columns/profile.ts';
import { isNamed, wordsOf } from '../columns/vocabulary.ts';
import type { Reading, RowPlace } from '../table.ts';
import { listed } from '../wording.ts';
import type { Group, Tally } from './tally.ts';
import type { Untimed } from './timing.ts';
import { disjointGroups, sumLevels } from './totals.ts';

/** `needed` are the key columns that appear in the names. */
export function nameSeries(tally: Tally, needed: Column[], layout: Layout, reading: Reading): Untimed[] {
  const { roles, measures } = layout;
  const { keys, groups } = tally;
  const labelOf = (group: Group, column: Column | undefined): string | undefined =>
    column && group.labels[keys.indexOf(column)];
  const shown = needed.filter(
    (column) => column !== roles.unit && (column.varies || column === roles.series || !reading.plain),
  );
  const subjects = new Map(groups.map((group) => [group, subjectOf(group, labelOf, layout, reading)]));
  const mapped = mappedGroups(
    subjects,
    (group) => `${measureOf(group, reading)} ${labelOf(group, roles.metric)} ${labelOf(group, roles.unit)}`,
    tally,
    layout,
    reading,
  );
  const units = new Set(groups.map((group) => labelOf(group, roles.unit)));
  const overlapping: string[] = [];
  const short: string[] = [];

  const all = groups.map((group): Untimed => {
    const { points, casesOn, overlapped, incomplete } = sumLevels(group, layout);
    const column = group.measure?.column.name.trim() ?? '';
    const unit = reading.unit ?? (labelOf(group, roles.unit) || (group.measure?.isPercent ? 'percent' : null));
    const labels = [...shown.map((each) => labelOf(group, each)), ...(measures.length > 1 ? [column] : [])];
    const name = (labels.join(', ') || reading.name) + (units.size > 1 ? ` (${labelOf(group, roles.unit)})` : '');
    if (overlapped) overlapping.push(name);
    if (incomplete) short.push(name);
    const borough = boroughOf(group, reading);
    const measure = measureOf(group, reading);
    const isFractional =
      group.measure?.rate === 'likely' && [...points.values()].some((value) => value && !Number.isInteger(value));
    const only = layout.isList ? undefined : group.levels.get(0)?.place;
    const inBorough = (day: string): Map<RowPlace, number> =>
      new Map([...casesOn(day)].map(([, count]) => [borough ?? NOWHERE, count]));
    return {
      ...{ name, measure, unit, points },
      key: JSON.stringify([measure, borough?.borough, ...needed.map((each) => group.ids[keys.indexOf(each)]).sort()]),
      subject: subjects.get(group) ?? reading.name,
      isRate: group.isRate || isFractional,
      place: borough ?? (only && group.levels.size === 1 ? only : group.place),
      casesOn: mapped.has(group) && !isFractional ? (borough ? inBorough : casesOn) : undefined,
    };
  });
  if (overlapping.length > 0)
    reading.report(
      `the rows of ${listed(overlapping)} add up to far more than its own rows of totals, so the totals are used.`,
    );
  if (short.length > 0)
    reading.report(
      `the rows of ${listed(short)} add up to far less than its own rows of totals. To get those too, leave out --by.`,
    );
  return all;
}

/** A table may have one count column for each borough. */
function boroughOf({ measure }: Group, { names }: Reading): RowPlace | undefined {
  const borough = measure && names.divisionNamed(wordsOf(measure.column.name));
  return borough ? { borough } : undefined;
}

/** What is measured, by a name that stays the same if an export calls its column "count" and the next one "cases". */
function measureOf(group: Group, reading: Reading): string {
  const name = group.measure?.column.name ?? 'count';
  return isNamed(name, 'genericCount', 'caseCount') || boroughOf(group, reading) ? 'count' : wordsOf(name);
}

function subjectOf(
  group: Group,
  labelOf: (group: Group, column: Column | undefined) => string | undefined,
  { roles, measures, target }: Layout,
  { names, disease, name }: Reading,
): string {
  const given = disease ?? labelOf(group, roles.disease);
  if (given !== undefined) return names.subjectNamed(given) ?? given;
  const column = group.measure?.column.name.trim() ?? '';
  const own = [labelOf(group, roles.metric), labelOf(group, roles.series), target, column].flatMap(
    (text) => text || [],
  );
  const named = (text: string): string | undefined =>
    names.diseasesIn(text.replaceAll('_', ' '))[0] ??
    (isNamed(text, 'count') ? undefined : (names.subjectNamed(text.replace(/^ili$/i, 'flu-like')) ?? undefined));
  const isSyndrome = measures.length > 1 && isNamed(column, 'syndrome');
  return (
    own.map(named).find(Boolean) ??
    (isSyndrome ? column : undefined) ??
    named(wordsOf(name)) ??
    labelOf(group, roles.metric) ??
    name
  );
}

/** For each subject, the cases of its first count. Its deaths or admissions would be the same people again. */
function mappedGroups(
  subjects: Map<Group, string>,
  familyOf: (group: Group) => string,
  { keys }: Tally,
  layout: Layout,
  reading: Reading,
): Set<Group> {
  const bySubject = new Map<string, { family: string; groups: Group[] }>();
  for (const [group, subject] of subjects) {
    if (group.isRate || (layout.placing.columns.length === 0 && !boroughOf(group, reading))) continue;
    const first = bySubject.get(subject) ?? { family: familyOf(group), groups: [] };
    if (first.family === familyOf(group)) first.groups.push(group);
    bySubject.set(subject, first);
  }
  return new Set([...bySubject.values()].flatMap(({ groups }) => disjointGroups(groups, keys, layout)));
}
