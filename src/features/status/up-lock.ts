import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TocsinError } from '../../domain/errors.ts';
import { openHome } from '../../platform/embedded/home.ts';
import { tryLock } from '../../platform/embedded/lock.ts';
import { dashboardUrl } from './dashboard-url.ts';

/** How long to wait for the other `up` to report its address, or to finish stopping. */
const WAIT_MS = 15_000;

/** A second `up` would serve the same records under other settings, perhaps without the first one's token. */
export async function lockHomeForUp(home: string): Promise<() => void> {
  const path = join(openHome(home), 'up.lock');
  for (const deadline = performance.now() + WAIT_MS; ; await sleep(100)) {
    const release = tryLock(path);
    if (release) return release;
    const url = dashboardUrl(home);
    if (!url && performance.now() < deadline) continue;
    throw new TocsinError(
      `Tocsin is already running for the home ${home}${url ? `, with its dashboard at ${url}` : ', and is still starting'}. ` +
        'Use that one, or stop it first. To add workers, run "tocsin worker".',
    );
  }
}
