// Which values of the columns that are summed over mark rows of totals.

import { readValue } from '../cells/values.ts';
import type { Layout } from '../columns/layout.ts';
import { isCityLabel, isTotalLabel, mayBeTotalLabel } from '../columns/total-labels.ts';
import { isNamed } from '../columns/vocabulary.ts';
import type { Reading, Row } from '../table.ts';
import { listed, quoted } from '../wording.ts';

/** A total may be this much above its parts, since it includes the cases of unknown group. */
const UNKNOWN_SHARE = 0.25;

export interface TotalLabels {
  column: string;
  labels: Set<string>;
}

/** Adds up the first count column by each value of each summed column, to check the labels against the numbers. */
export class Margins {
  readonly #sums: Map<string, number>[];

  constructor(private readonly layout: Layout) {
    this.#sums = layout.groups.map(() => new Map());
  }

  add({ cells }: Row): void {
    const [measure] = this.layout.measures;
    const value = measure && readValue(cells[measure.column.name] ?? '', measure.mark);
    for (const [index, { name }] of this.layout.groups.entries()) {
      const [sums, label] = [this.#sums[index], cells[name] ?? ''];
      sums?.set(label, (sums.get(label) ?? 0) + (typeof value === 'number' && value > 0 ? value : 0));
    }
  }

  totalLabels({ report }: Reading): TotalLabels[] {
    return this.layout.groups.flatMap((column, index) => {
      const sums = [...(this.#sums[index] ?? [])];
      const isOfCity = this.layout.placing.columns.includes(column);
      const labels = new Set(
        sums.map(([label]) => label).filter((label) => isTotalLabel(label) && (isOfCity || !isCityLabel(label))),
      );
      const parts = labels.size === 0 ? sums : [];
      const all = parts.reduce((total, [, sum]) => total + sum, 0);
      for (const [label, sum] of parts.length > 2 ? parts : []) {
        const rest = all - sum;
        if (mayBeTotalLabel(label) && sum >= rest && sum <= rest * (label ? 1 + UNKNOWN_SHARE : 1) && sum > 0)
          labels.add(label);
        else if (sum === rest && sum > 0 && !this.layout.isList && !isNamed(column.name, 'personal', 'person'))
          report(
            `${quoted(label)} in ${quoted(column.name)} equals the sum of the other values, and is added to them. If it is their total, call it "Total".`,
          );
      }
      if (labels.size === 0) return [];
      report(`the rows of totals are not added to their parts: ${listed([...labels])} in ${quoted(column.name)}.`);
      return [{ column: column.name, labels }];
    });
  }
}
