import { runTool } from '../run-tool.ts';
import { nearestExisting, OWN_SERVERS } from './requirements.ts';
import { UnmetRequirement } from './unmet-requirement.ts';

/** initdb looks its user up by id, and nearly every system has this one. */
const NOBODY = 65534;

export interface PostgresUser {
  description: string;
  /** Goes before a Postgres command. */
  wrapper: string[];
  /** Who must own the data, where root runs Tocsin. */
  owner?: number;
}

/** Postgres refuses root. Each of these gives it another id that can still enter root's closed folders. */
const DISGUISES: PostgresUser[] = [
  {
    description: 'runs in a user namespace, since it refuses root',
    wrapper: ['unshare', '--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`],
    owner: 0,
  },
  {
    description: "runs as nobody with root's file access, since it refuses root",
    wrapper: [
      ...['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'],
      // Without the secure bit, access(2) ignores the capability, and Postgres cannot find its own program.
      ...['--inh-caps=+dac_override', '--ambient-caps=+dac_override', '--securebits=+no_setuid_fixup'],
    ],
    owner: NOBODY,
  },
];

/** Finds a way to run Postgres that can write the home and reach the cache. */
export async function requirePostgresUser(home: string, cache: string): Promise<PostgresUser> {
  if (process.geteuid?.() !== 0) return { description: 'runs as this user', wrapper: [] };
  const probe = ['/bin/sh', '-c', 'test -w "$1" && cd "$2"', 'sh', nearestExisting(home), nearestExisting(cache)];
  for (const user of DISGUISES) {
    const [command = '', ...args] = [...user.wrapper, ...probe];
    if ((await runTool(command, args).catch(() => undefined)) !== undefined) return user;
  }
  throw new UnmetRequirement(
    'Postgres refuses to run as root, and neither unshare nor setpriv can give it another id here',
    `Run Tocsin as an ordinary user, install util-linux, or ${OWN_SERVERS}.`,
  );
}
