import { isTotalLabel } from '../tables/columns/total-labels.ts';

const UNIT = / \(([^()]*)\)$/;
const DATA_SET = /^([^:]+): /;
const COUNT_UNIT = /^(?:number|counts?|n)$/i;
const BREAKDOWN =
  / by (?:age(?: groups?)?|boro(?:ugh)?|district|ward|race(?: and ethnicity)?|sex|gender|(?:sub|test )?type|zip(?: code)?|county)$/i;
const BY_AGE = /^(?:ages? )?(?:<\s?\d{1,2}|\d{1,2}\s?(?:-|–|to)\s?\d{1,3}|\d{2}\+)(?: years)?$/i;
/** What official series count, the most telling first. */
const MEASURES = ['cases', 'visits', 'hospitalizations', 'admissions', 'deaths'];

/** An imported series' label starts with its data set's name and a colon. */
function partsOf(label: string): string[] {
  return label.replace(UNIT, '').replace(DATA_SET, '').split(', ');
}

/** "Influenza visits by district, Riverside (Percent)" is "Influenza visits, Riverside (%)". */
export function shortName(label: string): string {
  const unit = UNIT.exec(label)?.[1];
  const parts = partsOf(label)
    .filter((part) => !isTotalLabel(part))
    .map((part) => (BY_AGE.test(part) ? part.replace(/^(?:ages? )?/i, 'ages ') : part.replace(BREAKDOWN, '')));
  const suffix = unit === undefined || COUNT_UNIT.test(unit) ? '' : ` (${unit.replace(/^percent$/i, '%')})`;
  const name = [DATA_SET.exec(label)?.[1], ...parts].filter(Boolean).join(', ').replaceAll('_', ' ');
  return name ? name + suffix : label;
}

/** For an imported series, what it is about comes first, and its data set last: "Mumps, ages 0-4 (clinic cases)". */
export function nameWithSubject(label: string, subject: string, subjectName: string): string {
  const dataSet = (DATA_SET.exec(label)?.[1] ?? partsOf(label)[0] ?? '').replaceAll('_', ' ');
  const isSubject = (text: string): boolean =>
    [subject, subjectName, 'ili'].some((name) => name.replaceAll('_', ' ').toLowerCase() === text.toLowerCase());
  const parts = shortName(label)
    .split(', ')
    .filter((part) => part !== dataSet && !isSubject(part));
  const saysSubject = parts.some((part) => part.toLowerCase().includes(subject.toLowerCase()));
  return [...(saysSubject ? [] : [subjectName]), ...parts].join(', ') + (isSubject(dataSet) ? '' : ` (${dataSet})`);
}

export function isPercentage(label: string): boolean {
  return /percent|%|\bpct\b/i.test(label);
}

export function ageGroupOf(label: string): string | undefined {
  return partsOf(label).find((part) => BY_AGE.test(part));
}

export function isProvisional(label: string): boolean {
  return /probable|suspected/i.test(label) && !/confirmed/i.test(label);
}

/** Lower for a measure that says more about how much illness there is. */
export function measureRank(label: string): number {
  const rank = MEASURES.findIndex((measure) => label.toLowerCase().includes(measure));
  return (rank < 0 ? 1.5 : rank) + (isProvisional(label) ? 3 : 0);
}

/** Whether an official series covers everyone in its area, and not one age group, site or type. */
export function isWhole({
  label,
  subject,
  division,
}: {
  label: string;
  subject: string;
  division: string | null;
}): boolean {
  const isMeasure = (part: string): boolean =>
    [subject.toLowerCase(), ...MEASURES].some((word) => part.toLowerCase().includes(word)) || /^ili$/i.test(part);
  const isBreakdown = (part: string): boolean =>
    / by /.test(part) && !(division && / by (?:boro|district|ward|neighbo)/i.test(part));
  return partsOf(label).every(
    (part) => isTotalLabel(part) || part === division || (isMeasure(part) && !isBreakdown(part)),
  );
}
