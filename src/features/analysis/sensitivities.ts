import * as z from 'zod';
import { readYaml } from '../../platform/files/bundled/data-files.ts';
import { SENSITIVITIES } from '../../platform/settings/schema.ts';

let loaded: Record<string, (typeof SENSITIVITIES)[number]> | undefined;
let grave: ReadonlySet<string> | undefined;

/** The diseases whose sensitivity is not `normal`, unless the user sets it. */
export function defaultSensitivities(): NonNullable<typeof loaded> {
  loaded ??= readYaml('sensitivity.yaml', z.record(z.string(), z.enum(SENSITIVITIES)));
  return loaded;
}

/** The diseases for which one report raises an alert. */
export function graveDiseases(): ReadonlySet<string> {
  const levels = defaultSensitivities();
  grave ??= new Set(Object.keys(levels).filter((disease) => levels[disease] === 'single'));
  return grave;
}
