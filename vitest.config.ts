import { defineConfig } from 'vitest/config';

/** The tests that need no server, model or browser. `npm run test:quick` runs only these. */
const QUICK = [
  'test/domain/**/*.test.ts',
  'test/cli/{detect,model,scan,usage}.test.ts',
  'test/features/cities/*.test.ts',
  'test/features/demo/generate.test.ts',
  'test/features/forecasts/forecast.test.ts',
  'test/features/notifications/smtp.test.ts',
  'test/features/sources/{open311,press,rss,settings}.test.ts',
  'test/features/watchlists/{file,judge}.test.ts',
  'test/package/{built-package,import-rules,no-city-in-source}.test.ts',
  'test/platform/embedded/{cache,ports,server-log}.test.ts',
  'test/platform/{files,http,settings}/**/*.test.ts',
  'test/platform/log/kafka-fetches.test.ts',
  'test/promises/surface/facts.test.ts',
  'test/web/text.test.ts',
  'test/workflows/replay.test.ts',
];

export default defineConfig({
  test: {
    // Tests wait on conditions. These limits only end one that would wait for ever.
    testTimeout: 480_000,
    hookTimeout: 240_000,
    // Many tests spend their time waiting for a server or a timeout.
    maxWorkers: 3,
    // A larger young generation saves much garbage collection in the tests that parse large files.
    execArgv: ['--max-semi-space-size=64'],
    // Loading the modules again for each file would add minutes.
    isolate: false,
    setupFiles: 'test/support/environment.ts',
    reporters: ['default', './test/support/skipped-reporter.ts'],
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK } },
      {
        extends: true,
        test: {
          name: 'servers',
          include: ['test/**/*.test.ts'],
          exclude: QUICK,
          globalSetup: 'test/support/servers.ts',
        },
      },
    ],
  },
});
