import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flagOf, variableOf } from '../../../src/platform/settings/definition.ts';
import { loadSettings, SETTINGS } from '../../../src/settings.ts';
import { tempFolder } from '../../support/fixtures.ts';

function folderWith(yaml) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'tocsin.yaml'), yaml);
  return folder;
}

test("flags win over variables, then the working folder's file, then the home's", async () => {
  const home = folderWith('batchSize: 1\ndedupeDays: 1\nbatchConcurrency: 1\nembeddingWorkers: 1');
  const folder = folderWith('batchSize: 2\ndedupeDays: 2\nbatchConcurrency: 2');
  const variables = { TOCSIN_HOME: home, TOCSIN_BATCH_SIZE: '3', TOCSIN_DEDUPE_DAYS: '3', TOCSIN_COLLECTION: '' };
  expect(await loadSettings({ batchSize: '4' }, variables, folder)).toMatchObject({
    home,
    batchSize: 4,
    dedupeDays: 3,
    batchConcurrency: 2,
    embeddingWorkers: 1,
    collection: 'nyc_disease_surveillance',
  });
});

test.each([
  [{ batchSize: '0' }, {}, '', /^--batch-size must be a whole number from 1/],
  [{}, { TOCSIN_CHROMA_URL: 'localhost:8000' }, '', /^TOCSIN_CHROMA_URL must be an address/],
  [{}, {}, 'dedupeDays: soon', /^dedupeDays in .*tocsin.yaml must be/],
  [{}, {}, 'batchsize: 5', /^batchsize in .* is not a setting.*batchSize/],
  [{ topics: 'a,tocsin.errors' }, {}, '', /^Rejected messages go to tocsin.errors/],
  [{ topics: 'a,tocsin.alerts' }, {}, '', /^Alerts go to tocsin.alerts/],
  [{}, {}, '- a list', /one setting a line/],
  [{}, {}, 'postgresUrl: [postgres://me:secret@host', /^Can't read (?!.*secret).*$/s],
])('a wrong setting is refused with where it came from: %o %o %s', async (flags, variables, yaml, error) => {
  await expect(loadSettings({ home: tempFolder(), ...flags }, variables, folderWith(yaml))).rejects.toThrow(error);
});

test('docs/settings.md is written from the schema (update it with `npx vitest run settings --update`)', async () => {
  const rows = Object.entries(SETTINGS).map(([name, { help }]) => `| \`${flagOf(name)}\` | \`${name}\` | ${help} |`);
  await expect(`# Settings

A setting comes from its flag, else its variable (\`--batch-size\` is \`${variableOf('batchSize')}\`), else \`tocsin.yaml\` in
the working folder, else \`tocsin.yaml\` in the home. All are checked once, at the start. Give passwords and keys in a
variable or the file: other users of a machine can read flags.

| Flag | In \`tocsin.yaml\` | Meaning |
|---|---|---|
${rows.join('\n')}
`).toMatchFileSnapshot('../../docs/settings.md');
});
