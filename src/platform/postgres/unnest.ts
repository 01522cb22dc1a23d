/** The SQL type of each field. */
export type ColumnTypes<Row> = Record<keyof Row, string>;

interface Column {
  name: string;
  type: string;
  /** A Postgres array literal. */
  values: string;
}

/** Converts the named fields of the rows into columns. An undefined row becomes nulls. */
export function columnsOf<Name extends string>(
  types: Record<Name, string>,
  rows: (Record<NoInfer<Name>, unknown> | undefined)[],
): Column[] {
  return (Object.entries(types) as [Name, string][]).map(([name, type]) => ({
    name,
    type,
    values: `{${rows.map((row) => elementOf(row?.[name], type))}}`,
  }));
}

/**
 * Builds a subquery that returns these columns from one array parameter each, numbered from `$first`. Postgres unpacks
 * such arrays several times faster than a JSON array of objects.
 */
export function unnest(first: number, columns: Column[]): { sql: string; values: string[] } {
  // unnest would flatten an array of arrays, so each inner array is sent as text.
  const arrays = columns.map(({ type }, index) => `$${first + index}::${type === 'text[]' ? 'text' : type}[]`);
  const names = columns.map(({ name }) => `"${name}"`);
  const typed = columns.map(({ name, type }) => `"${name}"::${type}`);
  return {
    sql: `(select ${typed} from unnest(${arrays}) sent (${names}))`,
    values: columns.map(({ values }) => values),
  };
}

const quoted = (text: string): string => `"${/["\\]/.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`;

/** Formats one array element. pg can do this too, but takes three times as long. */
function elementOf(value: unknown, type: string): string {
  if (value === null || value === undefined) return 'NULL';
  if (type === 'jsonb') return quoted(JSON.stringify(value));
  if (type === 'text[]') return quoted(`{${(value as string[]).map(quoted)}}`);
  if (typeof value === 'string') return quoted(value);
  return value instanceof Date ? value.toISOString() : String(value);
}
