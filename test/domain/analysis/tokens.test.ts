import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../../src/domain/analysis/terms/tokens.ts';

test('words between spaces, which take a short cut, are read as they are between tabs', () => {
  const piece = fc.constantFrom(...'flu|Flu|A|s|www|com|é|中|7|#|@|.|-|_|/|’| | | | '.split('|'));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      const text = ` ${pieces.join('')}`;
      expect(tokenize(text)).toEqual(tokenize(text.replaceAll(' ', '\t')));
    }),
    { seed: 1, numRuns: 500 },
  );
});
