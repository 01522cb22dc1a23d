import type { Context } from '../platform/context.ts';
import type { Service } from '../platform/embedded/service.ts';
import type { Settings } from '../platform/settings/schema.ts';
import { note } from './terminal.ts';

/** For a command that only reads: opens the home, and points to the demo's if this one is empty. */
export async function readHome<Result>(
  settings: Settings,
  services: Service[],
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const { withContext } = await import('../platform/context.ts');
  const { pointToDemo } = await import('../features/demo/marker.ts');
  return withContext(settings, services, note, async (context) => {
    await pointToDemo(context);
    return work(context);
  });
}
