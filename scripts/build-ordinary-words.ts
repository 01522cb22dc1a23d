import { readFileSync, writeFileSync } from 'node:fs';
import { OrdinaryWords } from '../src/domain/analysis/terms/ordinary-words.ts';
import { MIN_CORRECTED_LETTERS } from '../src/domain/analysis/terms/speller.ts';
import { tokenize } from '../src/domain/analysis/terms/tokens.ts';
import { packagePath } from '../src/platform/package-path.ts';

const lists = process.argv.slice(2);
if (lists.length === 0) {
  console.error('Give the word lists, each a JSON array: see data/README.md.');
  process.exit(2);
}

const words = new Set(
  lists
    .flatMap((path): string[] => JSON.parse(readFileSync(path, 'utf8')))
    .flatMap((word) => tokenize(word).map((token) => token.folded))
    .filter((word) => word.length >= MIN_CORRECTED_LETTERS),
);
writeFileSync(packagePath('data', 'words', 'ordinary.bin'), OrdinaryWords.of(words).bytes);
console.log(`${words.size} words`);
