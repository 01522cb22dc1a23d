import type * as z from 'zod';
import { TocsinError } from '../../domain/errors.ts';
import { type DataSet, readDataSets, summaryOf } from '../../features/tables/data-set.ts';
import { type Changes, importDataSets, removeDataSet } from '../../features/tables/import.ts';
import { listDataSets } from '../../features/tables/queries.ts';
import { type Locate, locator, unplacedWarning } from '../../features/tables/values.ts';
import { type Api, type App, responseSchemas } from '../api.ts';
import { attributeToField, HttpError } from '../failures.ts';
import { dataSetName, tableQuery } from '../schemas/requests.ts';
import { dataSet, pageOf, tableChanges, tablePreview } from '../schemas/responses.ts';

const MAX_FILE_BYTES = 64 * 2 ** 20;
const SERIES_SHOWN = 50;
/** A form on another site can't send this type. */
const FILE_TYPE = 'application/octet-stream';

interface Upload {
  columns: string[];
  notes: string[];
  locate: Locate;
  /** The data set, or why the file is not one. */
  result: DataSet | string;
}

/** The file is held in memory, and only its series are stored. */
async function readUpload(api: Api, query: z.infer<typeof tableQuery>, body: unknown): Promise<Upload> {
  if (!Buffer.isBuffer(body))
    throw new HttpError(415, `Send the file as the body, with "Content-Type: ${FILE_TYPE}".`, 'body');
  const { file, name, by, disease, unit, cumulative, weeks } = query;
  const names = await api.analyzer();
  const upload = { columns: [] as string[], notes: [] as string[], locate: locator(names) };
  try {
    const [set] = (await readDataSets([{ path: file, content: body }], {
      ...{ name, by, disease, unit, cumulative, weeks, names },
      ...{ dateColumn: query.date_column, countColumns: query.count_column, diseaseColumn: query.disease_column },
      ...{ lineList: query.line_list, dateOrder: query.date_order },
      onColumns: (columns) => upload.columns.push(...columns),
      report: (note) => upload.notes.push(note),
    })) as [DataSet];
    upload.notes.push(...set.tables.flatMap((table) => unplacedWarning(table, upload.locate) ?? []));
    return { ...upload, result: set };
  } catch (error) {
    if (error instanceof TocsinError) return { ...upload, result: error.message };
    throw error;
  }
}

export async function tableRoutes(app: App, api: Api): Promise<void> {
  app.get(
    '/api/tables',
    {
      config: { role: 'viewer' },
      schema: { summary: 'The imported data sets', response: responseSchemas(pageOf(dataSet)) },
    },
    async () => ({
      items: await listDataSets(api.db),
      next_offset: null,
    }),
  );

  app.delete(
    '/api/tables/:name',
    {
      config: { role: 'analyst', audit: 'table.remove' },
      schema: { summary: 'Remove a data set', params: dataSetName, response: responseSchemas(tableChanges) },
    },
    async ({ params }) => ({
      ...(await removeDataSet(api, params.name).catch(attributeToField('name', 404))),
      notes: [],
    }),
  );

  // Registered apart, so that only these routes accept a body that is not JSON.
  await app.register(async (uploads: App) => {
    uploads.addContentTypeParser(FILE_TYPE, { parseAs: 'buffer' }, async (_request: unknown, body: Buffer) => body);
    const route = <Response extends z.ZodType>(summary: string, response: Response, audit: string | null = null) => ({
      config: { role: 'analyst' as const, audit },
      bodyLimit: MAX_FILE_BYTES,
      schema: {
        summary,
        description: `The body is the file, as ${FILE_TYPE}.`,
        querystring: tableQuery,
        response: responseSchemas(response),
      },
    });

    uploads.post(
      '/api/tables/preview',
      route('How a table would be understood. Nothing is stored', tablePreview),
      async ({ query, body }) => {
        const { columns, notes, result } = await readUpload(api, query, body);
        const table = typeof result === 'string' ? undefined : result.tables[0];
        if (!table) return { columns, notes, problem: String(result), table: null };
        const { name, rows, by, series } = table;
        const chosen = { date_columns: table.dateColumns, count_columns: table.countColumns, by };
        return {
          columns,
          notes,
          problem: null,
          table: {
            name,
            rows,
            ...chosen,
            series_count: series.length,
            series: series.slice(0, SERIES_SHOWN).map(summaryOf),
          },
        };
      },
    );

    uploads.post(
      '/api/tables',
      route("Publish a table's values to the log", tableChanges, 'table.import'),
      async ({ query, body }) => {
        const { notes, locate, result } = await readUpload(api, query, body);
        if (typeof result === 'string') throw new HttpError(400, result, 'body');
        const [changes] = (await importDataSets({ ...api, report: (note) => notes.push(note) }, [result], locate)) as [
          Changes,
        ];
        return { ...changes, notes };
      },
    );
  });
}
