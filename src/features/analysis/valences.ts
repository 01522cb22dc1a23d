import type { Valences } from '../analysis/sentiment/features.ts';
import { readData } from './data-files.ts';

let loaded: Valences | undefined;

export function loadValences(): Valences {
  loaded ??= readData('words/valences.json', (text) => new Map<string, number>(JSON.parse(text)));
  return loaded;
}
