// The embedded Postgres has no pg_dump. This replacement hard-codes no table name except `migrations`.
import { isUtf8 } from 'node:buffer';
import pg from 'pg';
import { type Database, select, selectOne } from '../../../src/platform/postgres/database.ts';

const { escapeIdentifier, escapeLiteral } = pg;

interface Table {
  name: string;
  /** Excludes generated columns. */
  columns: { name: string; type: string }[];
}

function tablesOf(db: Database): Promise<Table[]> {
  return select(
    db,
    `select c.oid::regclass::text as name,
       json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) order by attnum) as columns
     from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
     where relkind = 'r' and relnamespace::regnamespace::text !~ '^(pg_|information_schema)' group by c.oid order by 1`,
  );
}

/** Bytes that are valid text are written as text, so that they are readable and can be checked for private details. */
function literalOf(value: string | null, type: string): string {
  if (value === null) return 'null';
  const bytes = type === 'bytea' && Buffer.from(value.slice(2), 'hex');
  const text = bytes && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString().replaceAll('\\', '\\\\') : value;
  return escapeLiteral(text).trim();
}

async function rowsOf(db: Database, { name, columns }: Table): Promise<string[]> {
  const values = columns.map((column) => `${escapeIdentifier(column.name)}::text`);
  const rows = await select<{ row: string[] }>(db, `select array[${values}] as row from only ${name}`);
  return rows.map(({ row }) => `(${row.map((value, at) => literalOf(value, columns[at].type)).join(', ')})`).sort();
}

/** The definition of `migrations`, the only table that no migration creates. */
async function migrationsTableDefinition(db: Database): Promise<string> {
  const { parts } = await selectOne<{ parts: string[] }>(
    db,
    `select array(
       select concat_ws(' ', attname, format_type(atttypid, atttypmod), case when attnotnull then 'not null' end,
         'default ' || pg_get_expr(adbin, adrelid))
       from pg_attribute left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
       where attrelid = 'migrations'::regclass and attnum > 0 order by attnum
     ) || array(
       select pg_get_constraintdef(oid) from pg_constraint where conrelid = 'migrations'::regclass and contype <> 'n'
     ) as parts`,
  );
  return `create table migrations (${parts.join(', ')});`;
}

/** SQL that restores every row into a database that has had the same migrations. */
export async function dumpRows(db: Database): Promise<{ sql: string; empty: string[] }> {
  const tables = await tablesOf(db);
  const statements = [
    await migrationsTableDefinition(db),
    '-- No foreign key is checked and no trigger fires, so the order does not matter.\nset session_replication_role = replica;',
    `truncate ${tables.map(({ name }) => name).join(', ')};`,
  ];
  const empty: string[] = [];
  for (const table of tables) {
    const rows = await rowsOf(db, table);
    const columns = table.columns.map(({ name }) => escapeIdentifier(name)).join(', ');
    if (rows.length === 0) empty.push(table.name);
    else statements.push(`insert into ${table.name} (${columns}) overriding system value values\n${rows.join(',\n')};`);
  }
  const sequences = await select<{ call: string }>(
    db,
    `select format('select setval(%L, %s);', format('%I.%I', schemaname, sequencename), last_value) as call
     from pg_sequences where last_value is not null order by 1`,
  );
  return { sql: `${[...statements, sequences.map(({ call }) => call).join('\n')].join('\n\n')}\n`, empty };
}
