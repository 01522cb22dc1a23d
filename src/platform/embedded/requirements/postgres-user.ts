import { runTool } from '../run-tool.ts';
import { nearestExisting, OWN_SERVERS } from './requirements.ts';
import { UnmetRequirement } from './unmet-requirement.ts';

/** initdb looks up its user by uid, and nearly every system has this uid. */
const NOBODY = 65534;

export interface PostgresUser {
  description: string;
  /** The prefix for Postgres command lines. */
  wrapper: string[];
  /** The uid that must own the data folder when Tocsin runs as root. */
  owner?: number;
}

/**
 * Postgres refuses to run as root. Each option runs it under another uid that can still access root's private folders.
 */
const NON_ROOT_USERS: PostgresUser[] = [
  {
    description: 'runs in a user namespace, because Postgres refuses to run as root',
    wrapper: ['unshare', '--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`],
    owner: 0,
  },
  {
    description: "runs as nobody with root's file access, because Postgres refuses to run as root",
    wrapper: [
      ...['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'],
      // Without the secure bit, access(2) ignores the capability, and Postgres cannot find its own binary.
      ...['--inh-caps=+dac_override', '--ambient-caps=+dac_override', '--securebits=+no_setuid_fixup'],
    ],
    owner: NOBODY,
  },
];

/** Finds a way to run Postgres so that it can write to the home folder and access the cache. */
export async function requirePostgresUser(home: string, cache: string): Promise<PostgresUser> {
  if (process.geteuid?.() !== 0) return { description: 'runs as this user', wrapper: [] };
  const probe = ['/bin/sh', '-c', 'test -w "$1" && cd "$2"', 'sh', nearestExisting(home), nearestExisting(cache)];
  for (const user of NON_ROOT_USERS) {
    const [command = '', ...args] = [...user.wrapper, ...probe];
    if ((await runTool(command, args).catch(() => undefined)) !== undefined) return user;
  }
  throw new UnmetRequirement(
    'Postgres refuses to run as root, and neither unshare nor setpriv can run it as another user here',
    `Run Tocsin as an ordinary user, install util-linux, or ${OWN_SERVERS}.`,
  );
}
