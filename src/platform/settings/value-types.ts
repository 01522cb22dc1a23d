import { accessSync, constants } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import * as z from 'zod';
import { TOPIC_NAME, TOPIC_RULE } from '../../domain/records/topics.ts';

const text = z.string('must be text').trim().min(1, 'must not be empty');

const path = text.transform((value) => resolve(value.replace(/^~(?=$|\/)/, homedir())));

function isReadable(name: string): boolean {
  try {
    accessSync(name, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/** A list, or a comma-separated string. */
function list(item: z.ZodType<string, string>): z.ZodType<string[], string | string[]> {
  return z
    .union([z.string().transform((value) => value.split(',')), z.array(z.string())], 'must be a list')
    .pipe(z.array(item).min(1, 'must not be empty'));
}

function wholeNumber(min: number, max: number): z.ZodCoercedNumber<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number<number>(error).int(error).min(min, error).max(max, error);
}

/** The building blocks for a setting's schema. Use `z` for anything else. */
export const VALUE_TYPES = {
  z,
  text,
  path,
  list,
  wholeNumber,
  url: z.url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' }),
  file: path.refine(isReadable, 'must be a file that can be read'),
  secret: z.union([z.string(), z.number().transform(String)], 'must be text'),
  hostPort: text.regex(/^[^/\s]+:\d+$/, 'must look like host:port'),
  topic: text.regex(TOPIC_NAME, TOPIC_RULE),
  boolean: z.union([z.boolean(), z.stringbool()], 'must be true or false'),
};
