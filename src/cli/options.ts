import { type Command, InvalidArgumentError } from 'commander';
import { CATEGORIES, SCOPES } from '../domain/analysis/labels.ts';

export function addFilterOptions(command: Command): Command {
  return command
    .option('--disease <name>', 'only this disease, by any of its names')
    .option('--borough <name>', 'only this district (in a city without any, this area)')
    .option('--source <name>', 'only this source, such as reddit or rss')
    .option('--category <name>', `only texts of this category: ${CATEGORIES.join(', ')}`)
    .option('--scope <name>', `only records with this scope: ${SCOPES.join(', ')}`)
    .option('--since <time>', 'only records from this day or time on')
    .option('--until <time>', 'only records up to and including this day or time');
}

export function wholeNumber(value: string): number {
  if (!/^\d{1,15}$/.test(value)) throw new InvalidArgumentError('Give a whole number.');
  return Number(value);
}

export function wholeNumberIn(min: number, max: number): (value: string) => number {
  return (value) => {
    const number = wholeNumber(value);
    if (number < min || number > max) throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
    return number;
  };
}

/** Parses a flag that takes comma-separated names and may be repeated. */
export function commaSeparated(value: string, earlier: string[] = []): string[] {
  const names = value.split(',').map((name) => name.trim());
  if (names.includes('')) throw new InvalidArgumentError('Give a comma-separated list of names.');
  return [...earlier, ...names];
}
