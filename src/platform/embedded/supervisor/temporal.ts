import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { LOOPBACK } from '../service.ts';
import { probe } from './probe.ts';
import type { ServerDefinition } from './server-definition.ts';

const FLAGS = {
  '--search-attribute': ['Topic=Keyword', 'Partition=Int'],
  '--sqlite-pragma': ['journal_mode=WAL', 'synchronous=NORMAL'],
  '--dynamic-config-value': [
    // With the pragmas, these three cut a batch's overhead to less than a third.
    'history.transferProcessorMaxPollRPS=500',
    'matching.numTaskqueueReadPartitions=1',
    'matching.numTaskqueueWritePartitions=1',
    'frontend.enableServerVersionCheck=false',
  ],
};

/** Temporal is always killed: a graceful stop takes seconds while workers poll, and SQLite loses no data in a kill. */
export const temporal: ServerDefinition = {
  async prepare({ folder, binary, ports: [port, uiPort] }) {
    const database = join(folder, 'temporal.db');
    const incomplete = `${database}.incomplete`;
    await mkdir(folder, { recursive: true });
    // The server creates its tables only if the file is absent, so it could never start from an incomplete file.
    if (existsSync(incomplete) || !existsSync(database)) {
      await writeFile(incomplete, '');
      for (const suffix of ['', '-wal', '-shm', '-journal']) await rm(database + suffix, { force: true });
    }
    // Temporal puts the path into a URI without escaping it. A relative path works because Temporal runs in the home
    // folder.
    const dbFilename = /[?#%]/.test(database) ? relative(dirname(folder), database) : database;
    const temporalUi = `http://${LOOPBACK}:${uiPort}`;
    return {
      argv: [
        ...[join(binary, 'bin', 'temporal'), 'server', 'start-dev', '--db-filename', dbFilename],
        ...['--ip', LOOPBACK, '--port', `${port}`, '--ui-port', `${uiPort}`, '--ui-disable-news-fetch'],
        ...Object.entries(FLAGS).flatMap(([flag, values]) => values.flatMap((value) => [flag, value])),
      ],
      env: { GOMEMLIMIT: '400MiB' },
      addresses: { temporal: `${LOOPBACK}:${port}`, temporalUi },
      database,
      async isReady(child) {
        // Temporal prints its addresses once it has bound its port and registered the search attributes.
        if (!child.output().includes(`:${uiPort}\n`) || !(await probe(`${temporalUi}/api/v1/settings`))) return false;
        await rm(incomplete, { force: true });
        return true;
      },
    };
  },
};
