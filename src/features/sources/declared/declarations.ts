// A city's `sources.yaml`.
import * as z from 'zod';
import { DATE_ORDERS } from '../../../domain/city/countries.ts';
import { perCity } from '../../../domain/city/current.ts';
import { sourceName } from '../../../domain/city/profile.ts';
import { WEEK_RULES } from '../../../domain/tables/cells/weeks.ts';
import { readCityFile } from '../../../platform/city/folder.ts';

const BUILT_IN = ['rss', 'bluesky', 'reddit', 'twitter', 'other', 'tables'];

const text = z.coerce.string().trim().min(1);
const texts = z.array(text).min(1);
const url = z.url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' });
const column = z.string().regex(/^[a-z_]\w*$/, 'must be the API field name of a column, such as created_date');

function isPattern(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}

const every = (minutes: number) => z.int().min(5).max(10_080).default(minutes);
const common = { url, description: text.optional() };
const complaints = { ...common, everyMinutes: every(180), renamedTypes: z.record(z.string(), text).default({}) };
/** What the flags of `import` say. */
const tableOptions = {
  ...common,
  everyMinutes: every(360),
  disease: text.optional(),
  unit: text.optional(),
  cumulative: z.boolean().optional(),
  lineList: z.boolean().optional(),
  weeks: z.enum(WEEK_RULES).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
};

const socrataComplaints = z.strictObject({
  ...complaints,
  type: z.literal('socrata'),
  as: z.literal('complaints'),
  columns: z
    .strictObject({ detail: column, zip: column, district: column, latitude: column, longitude: column })
    .partial()
    .extend({ id: column, time: column, type: column }),
  types: texts.optional(),
});

const socrataCounts = z.strictObject({
  ...tableOptions,
  type: z.literal('socrata'),
  as: z.literal('counts'),
  where: text.optional(),
  dateColumn: column,
  countColumns: z.array(column).min(1).optional(),
  by: z.array(column).min(1).optional(),
  diseaseColumn: column.optional(),
  placeColumns: z.array(column).optional(),
});

const open311 = z.strictObject({
  ...complaints,
  type: z.literal('open311'),
  jurisdiction: text.optional(),
  serviceCodes: texts.optional(),
  types: texts.optional(),
});

const table = z.strictObject({
  ...tableOptions,
  type: z.literal('table'),
  dateColumn: text.optional(),
  countColumns: texts.optional(),
  by: texts.optional(),
  diseaseColumn: text.optional(),
  seriesColumn: text.optional(),
});

const metrics = z.strictObject({ ...common, type: z.literal('metrics'), everyMinutes: every(360), files: texts });

const press = z.strictObject({
  ...common,
  type: z.literal('press'),
  everyMinutes: every(60),
  links: text.refine(isPattern, 'must be a regular expression'),
  textClass: text.optional(),
});

const declaration = z.discriminatedUnion(
  'type',
  [
    z.discriminatedUnion('as', [socrataComplaints, socrataCounts], 'must be complaints or counts'),
    open311,
    table,
    metrics,
    press,
  ],
  'must be socrata, open311, table, metrics or press',
);

const sourcesSchema = z.strictObject({
  feeds: z.array(url).default([]),
  blueskyWords: z.array(text).default([]),
  sources: z
    .record(z.string(), declaration)
    .nullish()
    .transform((sources) => sources ?? {})
    .superRefine((sources, context) => {
      for (const name of Object.keys(sources)) {
        const message = BUILT_IN.includes(name)
          ? 'is the name of a built-in source'
          : sourceName.safeParse(name).error?.issues[0]?.message;
        if (message) context.addIssue({ code: 'custom', path: [name], message });
      }
    }),
});

export type Declaration = z.infer<typeof declaration>;
export type SocrataComplaints = z.infer<typeof socrataComplaints>;
export type SocrataCounts = z.infer<typeof socrataCounts>;
export type Open311 = z.infer<typeof open311>;
export type TableAtUrl = z.infer<typeof table>;
export type Metrics = z.infer<typeof metrics>;
export type Press = z.infer<typeof press>;

export const declaredSources = perCity((city) => readCityFile(city, 'sources', sourcesSchema, {}));
