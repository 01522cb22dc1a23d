import * as z from 'zod';
import { CADENCES } from '../../domain/email.ts';
import { byName } from './requests.ts';
import { pageOf } from './responses.ts';

const text = z.string();
const { name } = byName.shape;

export const subscriptionBody = z.strictObject({
  address: text.max(300),
  when: z.enum(CADENCES).default('immediate'),
  disease: name.optional(),
  borough: name.optional().describe('Also matches the situations of the whole city'),
});

export const subscription = z.object({
  id: z.number(),
  address: text,
  when: z.enum(CADENCES),
  disease: text.nullable(),
  borough: text.nullable(),
  user: text.nullable().describe('Null if it belongs to no user'),
  created_at: text,
});

export const subscriptions = pageOf(subscription).extend({
  has_mail_server: z.boolean().describe('Without one, emails wait'),
  brief_hour: z.number().describe("On the city's clock"),
  brief_weekday: text,
});
