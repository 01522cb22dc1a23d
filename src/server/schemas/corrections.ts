import * as z from 'zod';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { name } from './requests.ts';
import { correction, record } from './responses.ts';

export const byRecordId = z.strictObject({ id: name.describe("The record's id") });

export const correctionBody = byRecordId.extend({
  category: z.enum(CATEGORIES).optional(),
  disease: name.nullable().optional().describe('By any of its names. Null or "none" if there is none'),
  borough: name.nullable().optional().describe('Null or "none" if there is none'),
  scope: z.enum(SCOPES).optional(),
});

export const savedCorrection = z.object({ id: z.string(), correction: correction.nullable() });

export const reviewItem = record.extend({ reasons: z.array(z.string()).describe('Why it is worth a look') });
