import type { Valences } from '../../domain/analysis/sentiment/features.ts';
import { readData } from '../../platform/files/bundled/data-files.ts';

let loaded: Valences | undefined;

export function loadValences(): Valences {
  loaded ??= readData('words/valences.json', (text) => new Map<string, number>(JSON.parse(text)));
  return loaded;
}
