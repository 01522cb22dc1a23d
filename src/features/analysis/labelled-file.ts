import { TocsinError } from '../../domain/errors.ts';
import { Fields } from '../../domain/records/fields.ts';
import { openMessage } from '../../domain/records/message.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { findFiles, readMessages } from '../../platform/files/index.ts';
import type { ReadOptions } from '../../platform/files/options.ts';
import { TASK_DEFINITIONS, TASKS, type Task } from './models.ts';
import type { Labelled } from './training.ts';

const PROBLEMS_SHOWN = 5;
const MIN_TEXTS_PER_LABEL = 5;

/** Returns the row, or a description of its problem. An invalid label is not quoted, since it may be part of a post. */
function rowOf(value: Buffer, topic: string, labels: readonly string[]): Labelled | string {
  const parsed = parseMessage(value, topic);
  const { content } = openMessage(value);
  if (parsed.outcome !== 'record') return parsed.reason;
  const fields = new Fields(typeof content === 'string' ? {} : content.object);
  if (!fields.has('label')) return 'There is no "label" column.';
  const label = fields.string('label')?.toLowerCase();
  if (!label) return 'The label is empty.';
  if (!labels.includes(label)) return 'The label is unknown.';
  return parsed.record.text ? { text: parsed.record.text, label } : 'The text is empty.';
}

const labelsOf = (tasks: readonly Task[]): string[] => tasks.flatMap((task) => TASK_DEFINITIONS[task].labels);

/**
 * Fails if any row is invalid, since metrics from part of a file would be mistaken for those of the whole file. If no
 * task is given, the first valid label determines it.
 */
export async function readLabelled(
  path: string,
  given?: Task,
  reading: ReadOptions = {},
): Promise<{ task: Task; rows: Labelled[] }> {
  let tasks: readonly Task[] = given ? [given] : TASKS;
  const rows: Labelled[] = [];
  const problems: string[] = [];
  for (const file of await findFiles([path], reading)) {
    for await (const { value, topic, origin } of readMessages(file, reading)) {
      const row = rowOf(value, topic, labelsOf(tasks));
      if (typeof row === 'string') {
        problems.push(`${origin}: ${row}`);
        continue;
      }
      rows.push(row);
      tasks = tasks.filter((task) => TASK_DEFINITIONS[task].labels.includes(row.label));
    }
  }
  const choices = tasks.map((task) => `${TASK_DEFINITIONS[task].labels.join(', ')} (for ${task})`);
  const fix = `Each row needs a "text", and a "label" that is one of ${choices.join(' or ')}.`;
  if (problems.length > 0) {
    const more = problems.length > PROBLEMS_SHOWN ? [`And ${problems.length - PROBLEMS_SHOWN} more.`] : [];
    throw new TocsinError([`Can't use ${path}. ${fix}`, ...problems.slice(0, PROBLEMS_SHOWN), ...more].join('\n'));
  }
  const [task] = tasks;
  if (!task || rows.length === 0) throw new TocsinError(`${path} has no rows. ${fix}`);
  return { task, rows };
}

export function checkTrainable(rows: readonly Labelled[], path: string): void {
  const labels = [...new Set(rows.map(({ label }) => label))];
  if (labels.length < 2) {
    throw new TocsinError(`Can't train on ${path}: every row is labelled ${labels[0]}. Add rows with another label.`);
  }
  for (const label of labels) {
    const { size } = new Set(rows.filter((row) => row.label === label).map(({ text }) => text));
    if (size >= MIN_TEXTS_PER_LABEL) continue;
    throw new TocsinError(
      `Can't train on ${path}: too few rows are labelled ${label}. ` +
        `Each label needs at least ${MIN_TEXTS_PER_LABEL} different texts, and it has ${size}. Hundreds are better.`,
    );
  }
}
