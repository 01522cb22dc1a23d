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
  [{}, {}, '- a list', /one setting per line/],
  [{}, {}, 'postgresUrl: [postgres://me:secret@host', /^Can't read (?!.*secret).*$/s],
])(
  'an invalid setting is rejected, and the error says where it came from: %o %o %s',
  async (flags, variables, yaml, error) => {
    await expect(loadSettings({ home: tempFolder(), ...flags }, variables, folderWith(yaml))).rejects.toThrow(error);
  },
);

test('docs/settings.md is generated from the schema (update it with `npx vitest run settings --update`)', async () => {
  const rows = Object.entries(SETTINGS).map(([name, { help }]) => `| \`${flagOf(name)}\` | \`${name}\` | ${help} |`);
  await expect(`# Settings

Each setting is taken from the first of these that sets it: its flag, its environment variable (\`--batch-size\` is
\`${variableOf('batchSize')}\`), \`tocsin.yaml\` in the working folder, and \`tocsin.yaml\` in the home folder.
All settings are validated once, at startup. Put passwords and keys in a variable or the file, because other users of a
machine can read command-line flags.

| Flag | In \`tocsin.yaml\` | Meaning |
|---|---|---|
${rows.join('\n')}
`).toMatchFileSnapshot('../../../docs/settings.md');
});
