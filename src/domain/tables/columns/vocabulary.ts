// The usual names of columns, and the usual labels of totals.

/** Lower-case words: `WeekEnding`, `week_ending` and `Week ending` are all "week ending". */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(MMWR|ISO)(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%#]+/gu, ' ')
    .trim();
}

const whole = (names: string): RegExp => new RegExp(`^(?:${names})$`);
const containing = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);

/** In order of preference. */
export const PLAIN_DATE_NAMES = ['date', 'ds', 'week start', 'day', 'week', 'date of interest'];
export const PLAIN_COUNT_NAMES = ['count', 'y', 'observed', 'value', 'cases'];

const NAMES = {
  date: containing('\\w*date|ds|day|dt|time|timestamp|datetime|period|created|onset|reported|fecha|datum|when'),
  week: containing('(?:epi|mmwr|iso|year)?week\\w*|wk|semana|w e'),
  month: containing('(?:year)?month|mes'),
  quarter: containing('quarter|qtr'),
  year: whole('(?:\\w+ ){0,2}(?:(?:epi|mmwr|iso)?year|yr|año|season)'),
  dayOfMonth: whole('day|day of month'),
  periodEnd: containing('end|ending|ended|enddate|weekend\\w*|through|w e'),
  periodStart: containing('start|starting|begin|beginning|from'),
  sampled: containing('sample|sampled|sampling|specimen|collect\\w*'),
  /** Dates that are never a row's own date. */
  otherDate: containing(
    'dob|\\w*birth\\w*|born|nacimiento|naissance|geburt\\w*|updated?|modified|as of|extract\\w*|export\\w*|scraped|retrieved',
  ),

  genericCount: whole('counts?|y|observed|observation|values?|n|number|num|freq|frequency'),
  caseCount: whole('counts?|cases|case count|(?:number|no|num|n) (?:of )?cases'),
  count: containing(
    'counts?|cases?|casos|visits|admissions|hospitali[sz]ations|deaths|tests|positives|calls|complaints|infections|' +
      'patients|encounters|absences|doses|confirmed|probable',
  ),
  concentration: containing('conc|concentration|copies|gc|load'),
  syndrome: whole('ili|cli|ari|gi|respiratory|resp|diarrhea|vomiting|fever|asthma|rash'),
  rate: /%|(?:^| )(?:rates?|pct|percent\w*|proportion|share|ratio|per|per ?100\w*|positivity|incidence|prevalence|conc|concentration|copies|gc|load|index|avg|average|mean|median)(?: |$)/,
  derived: containing('avg|average|mean|rolling|smoothed|cum|cumulative|total|lower|upper|ci|se|denominator|change'),
  cumulative: containing('cum|cumul\\w*|running|to date|ytd'),
  /** Numbers that describe a row, and are not what it measures. */
  attribute: containing('population|pop|year|yr|week|month|day|quarter|hour|index|unnamed|row|phone|incomplete'),
  /** Measurements of a wastewater sample other than its result. */
  laboratory: containing('flow|eff|efficiency|recovery|lod|loq|ph|temperature'),
  code: containing('id|code|fips|geoid|key|no|age|district|precinct|ward|tract|modzcta|uhf|cd|site|location|region'),

  series: whole('series'),
  metric: whole('metric|measure|indicator'),
  unit: whole('units?|display'),
  disease: whole('(?:disease|condition|pathogen|diagnosis|illness|organism|syndrome|virus)(?: name)?'),
  /** Columns whose different values are different series, even if no two of them share a date. */
  group: containing(
    'submetric|site|plant|wrrf|wwtp|sewershed|facility|hospital|school|location|area|region|county|state|city|' +
      'borough|boro|neighbou?rhood|district|zip\\w*|age|sex|gender|race|ethnicity|group|target',
  ),
  note: containing('notes?|footnotes?|annotations?|comments?|remarks?|flags?|text|description|url|source|status'),
  personal: containing(
    '(?:case|patient|person|record|event|incident|subject) ?(?:id|no|number)|mrn|dob|\\w*birth\\w*|patient|' +
      '(?:first|last|full|given|family|sur) ?name|address|phone|email|ssn',
  ),

  person: whole('(?:patient|pt|client|resident|student|employee|child|person|last|first|sur ?name)(?: name)?'),
  target: containing('target|pathogen|analyte'),

  latitude: containing('lat|latitude'),
  longitude: containing('lon|lng|long|longitude'),
  zip: containing('zip|zipcode|zip5|postal|postcode|zcta\\d?|modzcta'),
};

export type NameKind = keyof typeof NAMES;

export function isNamed(column: string, ...kinds: NameKind[]): boolean {
  const words = wordsOf(column);
  return kinds.some((kind) => NAMES[kind].test(words));
}

/** Whether a name or a unit describes values that can't be added up. */
export function isRateName(name: string): boolean {
  return isNamed(name, 'rate') || /\p{L}\/(?:m?l|g|100)/iu.test(name);
}
