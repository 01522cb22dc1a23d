import * as z from 'zod';
import { tokenize } from '../../../domain/analysis/terms/tokens.ts';
import { inputTopics, TOPIC_NAME, TOPIC_RULE } from '../../../domain/records/topics.ts';
import { listedDomain } from './domains.ts';

const MAX_TERM_CHARS = 200;

const expected = (what: string) => ({
  error: ({ input }: { input?: unknown }) =>
    input === undefined ? `is missing: give ${what}` : input === null ? `is empty: give ${what}` : `must be ${what}`,
});

function mapping<Shape extends z.ZodRawShape>(shape: Shape) {
  const keys = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? `is not a key: use ${keys}` : `must have keys among ${keys}`),
  });
}

/** One item may be written without brackets, and a key with nothing after it is an empty list. */
function listOf<Item extends z.ZodType>(item: Item) {
  return z.preprocess(
    (given) => (typeof given === 'string' ? [given] : (given ?? [])),
    z.array(item, expected('a list')),
  );
}

const flag = z.boolean(expected('true or false')).default(false);

function wholeNumber(min: number, max: number) {
  const problem = expected(`a whole number from ${min} to ${max}`);
  return z.int(problem).min(min, problem).max(max, problem);
}

const text = z
  .string(expected('text, in quotes if it starts with # or holds a colon'))
  .trim()
  .min(1, 'is empty: give some text')
  .max(MAX_TERM_CHARS, `must be at most ${MAX_TERM_CHARS} characters long`)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must be one line of text, without control characters');

const phrase = text.refine((given) => tokenize(given).length > 0, 'has nothing to match: remove it');

const topic = z.string(expected("a topic's name")).regex(TOPIC_NAME, TOPIC_RULE);

const domain = text.transform((entry, context) => {
  const listed = listedDomain(entry);
  if (!listed) context.addIssue('must be a domain, such as cdc.gov');
  return listed ?? z.NEVER;
});

const outputTopic = topic.nullable().default(null);

const fields = mapping({
  name: z
    .string(expected('a name, such as remedy-links'))
    .regex(/^[a-z\d][a-z\d-]{0,62}$/, 'must be up to 63 lower-case letters, digits and dashes, with no dash first'),
  topics: listOf(topic)
    .refine((topics) => topics.length > 0, 'is empty: name a topic, or leave the key out to read every input topic')
    .transform((topics) => [...new Set(topics)])
    .nullable()
    .default(null),
  terms: z
    .array(
      mapping({ tag: text, value: phrase, match: listOf(phrase).default([]) }),
      expected('a list of terms, such as - { tag: disease, value: Measles }'),
    )
    .min(1, 'is empty: give at least one term'),
  minTags: wholeNumber(1, 1000).default(1),
  requireTags: listOf(text).default([]),
  skipReposts: flag,
  fuzzy: flag,
  sentiment: flag,
  links: mapping({
    required: flag,
    unshorten: flag,
    ignore: listOf(domain).default([]),
    only: listOf(domain).default([]),
  }).prefault({}),
  output: mapping({
    matched: outputTopic,
    unmatched: outputTopic,
    errors: outputTopic,
    metrics: outputTopic,
  }).optional(),
  windowHours: wholeNumber(1, 8760).default(6),
  lateDays: wholeNumber(0, 36_500).default(35),
});

export const watchlistSchema = fields
  .transform(({ output, ...list }) => ({
    ...list,
    output: output ?? {
      matched: `${list.name}.matched`,
      unmatched: null,
      errors: `${list.name}.errors`,
      metrics: `${list.name}.metrics`,
    },
  }))
  .superRefine((list, context) => {
    const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: 'custom', path, message });
    const tags = new Set(list.terms.map(({ tag }) => tag));
    if (list.minTags > tags.size) {
      refuse(['minTags'], `can't be met: lower it to ${tags.size}, the number of different tags that the terms have`);
    }
    list.requireTags.forEach((tag, index) => {
      if (!tags.has(tag)) refuse(['requireTags', index], `is "${tag}", which no term has as its tag: correct it`);
    });
    for (const [key, name] of Object.entries(list.output)) {
      if (name === null || !(list.topics?.includes(name) || inputTopics().includes(name))) continue;
      refuse(['output', key], `is ${name}, an input topic, so the output would be read back in: name another`);
    }
  });
