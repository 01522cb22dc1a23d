// Analyses stored records again, as you would after adding terms to lexicon.yaml in the home.
// Usage: node examples/backfill.mjs [SINCE [UNTIL]]    TOCSIN_* variables and tocsin.yaml apply.
import { createClient } from 'tocsin';

const [since, until] = process.argv.slice(2);
const tocsin = await createClient();
try {
  const report = await tocsin.backfill({ since, until });
  console.log(`Read ${report.read}, changed ${report.changed}.`);
  for (const { from, to, records } of report.changes) console.log(`${records}: ${from} → ${to}`);
} finally {
  await tocsin.close();
}
