import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../domain/errors.ts';
import type { Task } from '../features/analysis/models.ts';
import { shareCustomizations } from '../features/analysis/shared-customizations.ts';
import { type Context, withContext } from '../platform/context.ts';
import { sharedSettings } from '../platform/postgres/shared-settings.ts';
import type { Settings } from '../platform/settings/schema.ts';
import { audited } from './audit.ts';
import { note } from './terminal.ts';

type Action = 'model.activate' | 'model.rollback';

/** Audits a change of the home's active model, and passes the model to the workers. */
export async function publishModelChange(context: Context, action: Action, task: Task, details: object): Promise<void> {
  await audited(context, action, task, details);
  const { relevance } = await sharedSettings(context);
  await shareCustomizations(context.db, { home: context.settings.home, relevance });
}

/** The same, for a command that must also work without a database. */
export async function tryPublishModelChange(
  settings: Settings,
  action: Action,
  task: Task,
  details: object,
): Promise<void> {
  if (!settings.postgresUrl && !existsSync(join(settings.home, 'postgres'))) return;
  await withContext(settings, ['postgres'], note, (context) =>
    publishModelChange(context, action, task, details),
  ).catch((error: unknown) =>
    note(`The model has changed in this home, but the audit log and the workers may not know: ${messageOf(error)}`),
  );
}
