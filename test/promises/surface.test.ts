import { expect, test } from 'vitest';
import { releases } from './releases.ts';
import { additions, brokenPromises, formatFacts } from './surface/facts.ts';
import { releasedSurface, todaysSurface } from './surface/index.ts';

// `vitest --update` writes only unreleased.txt. This test reads each release's promises and never writes them.
test('every promise of every release is kept, and every addition is recorded in unreleased.txt', async () => {
  const versions = releases();
  const today = Object.values(await todaysSurface(versions.at(-1))).flat();
  for (const version of versions) {
    expect(
      brokenPromises(releasedSurface(version), today),
      `Programs written for ${version} would break. Restore these, and add anything new alongside them, ` +
        'as optional (docs/compatibility.md)',
    ).toEqual([]);
  }
  await expect(
    formatFacts(additions(versions.flatMap(releasedSurface), today)),
    'This is new, and the next release will promise it permanently. If it is named well, record it with ' +
      '"npx vitest run promises/surface.test --update"',
  ).toMatchFileSnapshot('unreleased.txt');
});
