// The request and response schemas of users, sessions and the audit log.
import * as z from 'zod';
import { USER_ROLES } from '../../domain/roles.ts';
import { byName, filters, page } from './requests.ts';

const text = z.string();
const { name } = byName.shape;

export const signInBody = z.strictObject({ token: text.trim().min(1).max(1000) });
export const newUserBody = z.strictObject({ name, role: z.enum(USER_ROLES) });
export const auditQuery = page.extend({
  user: name.optional(),
  action: name.optional().describe('Such as alert.acknowledge, or only alert'),
  since: filters.shape.since,
  until: filters.shape.until,
});

export const user = z.object({ name: text, role: z.enum(USER_ROLES) });
export const listedUser = user.extend({ created_at: text });
export const newUser = user.extend({ token: text.describe('Given only this once') });
export const auditEntry = z.object({
  id: z.number(),
  at: text,
  user: text,
  via: text,
  action: text,
  target: text.nullable(),
  details: z.record(text, z.unknown()),
});
