import { parseHttpUrl } from '../../../platform/http/request.ts';
import type { Source, SourceSettings } from '../source.ts';
import { type DocumentsCursor, pollDocuments } from './documents.ts';

const FILES = ['caseData.csv', 'emergencyDeptData.csv'];

const SETTINGS = {
  respiratoryUrl: {
    help: "the folder of respiratory counts (default: NYC Health's)",
    schema: ({ url }) => url.default('https://raw.githubusercontent.com/nychealth/respiratory-illness-data/main/data'),
  },
} satisfies SourceSettings;

export const respiratory: Source<DocumentsCursor, typeof SETTINGS> = {
  name: 'nyc_covid',
  description: "NYC Health's weekly COVID-19, flu and RSV cases and emergency visits",
  everyMinutes: 360,
  settings: SETTINGS,
  async *poll(poll) {
    const { readCounts } = await import('./respiratory-file.ts');
    const addresses = FILES.map((file) => {
      const address = parseHttpUrl(poll.settings.respiratoryUrl);
      address.pathname = `${address.pathname.replace(/\/$/, '')}/${file}`;
      return address.href;
    });
    yield* pollDocuments(addresses, readCounts, poll);
  },
};
