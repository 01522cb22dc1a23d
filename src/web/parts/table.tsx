import type { ComponentChildren, JSX } from 'preact';
import { formatNumber, formatPercent } from '../format.ts';

export interface Column<Item> {
  name: string;
  cell(item: Item): ComponentChildren;
  numeric?: boolean;
  /** Hidden on narrow screens. */
  minor?: boolean;
}

export function Table<Item>({ items, columns }: { items: Item[]; columns: Column<Item>[] }): JSX.Element {
  const classOf = ({ numeric, minor }: Column<Item>): string => `${numeric ? 'numeric' : ''} ${minor ? 'minor' : ''}`;
  return (
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.name} scope="col" class={classOf(column)}>
              {column.name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item, row) => (
          <tr key={row}>
            {columns.map((column) => (
              <td key={column.name} class={classOf(column)}>
                {column.cell(item)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface BarsProps {
  items: { name: string; count: number; href?: string; note?: string }[];
  /** If given, each bar shows its share of this total. Otherwise the longest bar fills the width. */
  total?: number;
}

export function Bars({ items, total }: BarsProps): JSX.Element {
  const full = total || Math.max(...items.map((item) => item.count)) || 1;
  return (
    <ul class="bars">
      {items.map(({ name, count, href, note }) => (
        <li key={name}>
          <span>
            {href ? <a href={href}>{name}</a> : name} {note && <small>{note}</small>}
          </span>
          <span class="numeric">
            {formatNumber(count)} {total !== undefined && <small>{formatPercent(count, total)}</small>}
          </span>
          <span class="track">
            <span style={{ width: `${(100 * count) / full}%` }} />
          </span>
        </li>
      ))}
    </ul>
  );
}
