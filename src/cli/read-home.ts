import type { Context } from '../platform/context.ts';
import type { Service } from '../platform/embedded/service.ts';
import type { Settings } from '../platform/settings/schema.ts';
import { note } from './terminal.ts';

/** Opens the home for a read-only command. If it is empty, tells the user about the demo home, if there is one. */
export async function readHome<Result>(
  settings: Settings,
  services: Service[],
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const { withContext } = await import('../platform/context.ts');
  const { suggestDemoHome } = await import('../features/demo/marker.ts');
  return withContext(settings, services, note, async (context) => {
    await suggestDemoHome(context);
    return work(context);
  });
}
