interface ClassMetrics {
  rows: number;
  precision: number;
  recall: number;
  f1: number;
}

export interface Evaluation {
  rows: number;
  accuracy: number;
  /** The mean F1 over the labels that occur in the rows. */
  macro_f1: number;
  classes: Record<string, ClassMetrics>;
  /** Row counts by true label, then by predicted label. */
  confusion: Record<string, Record<string, number>>;
}

const share = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function evaluate(labels: readonly string[], rows: readonly { label: string; answer: string }[]): Evaluation {
  const byLabel = <Value>(valueFor: (label: string) => Value): Record<string, Value> =>
    Object.fromEntries(labels.map((label) => [label, valueFor(label)]));
  const confusion = byLabel((label) =>
    byLabel((answer) => rows.filter((row) => row.label === label && row.answer === answer).length),
  );
  const cell = (label: string, answer: string): number => confusion[label]?.[answer] ?? 0;
  const classes = byLabel((label) => {
    const right = cell(label, label);
    const labelled = sum(labels.map((other) => cell(label, other)));
    const answered = sum(labels.map((other) => cell(other, label)));
    return {
      rows: labelled,
      precision: share(right, answered),
      recall: share(right, labelled),
      f1: share(2 * right, labelled + answered),
    };
  });
  const present = Object.values(classes).filter((metrics) => metrics.rows > 0);
  return {
    rows: rows.length,
    accuracy: share(sum(labels.map((label) => cell(label, label))), rows.length),
    macro_f1: share(sum(present.map(({ f1 }) => f1)), present.length),
    classes,
    confusion,
  };
}
