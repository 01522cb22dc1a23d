import type { JSX } from 'preact';
import type { TablePreview } from '../types.ts';

/** The query parameters of an upload. */
export type Choices = Record<string, string[]>;

interface Props {
  preview: TablePreview;
  choices: Choices;
  choose(changes: Choices): void;
}

/** The flags of `tocsin import`, as a form. What the user has not chosen shows what was inferred. */
export function TableChoices({ preview: { columns, table }, choices, choose }: Props): JSX.Element {
  const given = (value: string): string[] => (value.trim() ? [value.trim()] : []);
  const text = (name: string, label: string, placeholder = ''): JSX.Element => (
    <label>
      <span>{label}</span>
      <input
        name={name}
        defaultValue={choices[name]?.[0] ?? ''}
        placeholder={placeholder}
        onChange={(event) => choose({ [name]: given(event.currentTarget.value) })}
      />
    </label>
  );
  const select = (name: string, label: string, options: string[][], inferred = 'Automatic'): JSX.Element => (
    <label>
      <span>{label}</span>
      <select
        name={name}
        value={choices[name]?.[0] ?? ''}
        onChange={(event) => choose({ [name]: given(event.currentTarget.value) })}
      >
        {[['', inferred], ...options].map(([value, shown = value]) => (
          <option key={value} value={value}>
            {shown}
          </option>
        ))}
      </select>
    </label>
  );
  const several = (name: string, label: string, inferred: string[] = [], none: string[] = []): JSX.Element => {
    const ticked = (choices[name]?.length ? choices[name] : inferred).filter((column) => columns.includes(column));
    const toggle = (column: string): void => {
      const next = ticked.includes(column) ? ticked.filter((other) => other !== column) : [...ticked, column];
      choose({ [name]: next.length > 0 ? next : none });
    };
    return (
      <fieldset class="ticks">
        <legend>{label}</legend>
        {columns.filter(Boolean).map((column) => (
          <label key={column}>
            <input type="checkbox" checked={ticked.includes(column)} onChange={() => toggle(column)} /> {column}
          </label>
        ))}
      </fieldset>
    );
  };
  const each = columns.filter(Boolean).map((column) => [column]);
  return (
    <>
      <div class="filters">
        {text('name', 'Data set', table?.name)}
        {text('disease', 'Disease', table?.series[0]?.subject)}
        {select('disease_column', 'Or its column', each)}
        {text('unit', 'Unit')}
      </div>
      <div class="filters">
        {select('date_column', 'Date column', each, table ? `Automatic: ${table.date_columns.join(', ')}` : undefined)}
        {select('date_order', '01/02 means', [
          ['mdy', 'January 2'],
          ['dmy', '1 February'],
        ])}
        {select('weeks', 'Week numbers', [
          ['mmwr', 'MMWR'],
          ['iso', 'ISO'],
        ])}
        {select('line_list', 'Each row is', [['true', 'One case']])}
        {select('cumulative', 'Values are', [['true', 'Running totals']], 'For each period')}
      </div>
      {several('count_column', 'Count columns', table?.count_columns)}
      {several('by', 'Split into series by', table?.by, ['none'])}
    </>
  );
}
