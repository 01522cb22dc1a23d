import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../../src/domain/analysis/terms/tokens.ts';

test('the fast path for space-separated words gives the same tokens as the general path', () => {
  const piece = fc.constantFrom(...'flu|Flu|A|s|www|com|é|中|7|#|@|.|-|_|/|’| | | | '.split('|'));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      const text = ` ${pieces.join('')}`;
      expect(tokenize(text)).toEqual(tokenize(text.replaceAll(' ', '\t')));
    }),
    { seed: 1, numRuns: 500 },
  );
});
