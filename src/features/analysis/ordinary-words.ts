import { OrdinaryWords } from '../../domain/analysis/terms/ordinary-words.ts';
import { readBytes } from '../../platform/files/bundled/data-files.ts';

/** The English and Spanish words that fuzzy matching must leave alone. */
export function loadOrdinaryWords(): OrdinaryWords {
  return readBytes('words/ordinary.bin', (bytes) => new OrdinaryWords(bytes));
}
