// Re-analyses stored records, for example after you add terms to lexicon.yaml in the home.
// Usage: node examples/backfill.mjs [SINCE [UNTIL]]    TOCSIN_* variables and tocsin.yaml apply.
import { createClient, TocsinError } from 'tocsin';

const [since, until] = process.argv.slice(2);
const tocsin = await createClient();
try {
  const report = await tocsin.backfill({ since, until });
  console.log(`Read ${report.read}, changed ${report.changed}.`);
  for (const { from, to, records } of report.changes) console.log(`${records}: ${from} → ${to}`);
} catch (error) {
  if (!(error instanceof TocsinError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await tocsin.close();
}
