import * as z from 'zod';
import { readYaml } from '../../platform/files/bundled/data-files.ts';

const text = z.string();
const texts = z.array(text).min(1);
const perDay = z.number().positive();
const articles = z.array(z.object({ title: text, body: text })).min(1);
const complaint = z.object({ type: text, descriptor: text });

const phrasesSchema = z.strictObject({
  illnesses: z.array(z.object({ perDay, name: text, symptom: text })),
  reports: texts,
  reportsWithoutPlace: texts,
  details: texts,
  talk: texts,
  remedies: texts,
  remedySites: texts,
  noise: texts,
  news: articles,
  pressReleases: articles,
  complaints: z.array(complaint.extend({ perDay })),
  officialCounts: z.array(z.object({ metric: text, perWeek: z.number().positive() })),
  outbreak: z.object({
    borough: text,
    neighborhood: text,
    posts: z.array(z.int()),
    complaints: z.array(z.int()),
    complaint,
    reports: texts,
    details: texts,
  }),
});

export type Phrases = z.infer<typeof phrasesSchema>;

export function loadPhrases(): Phrases {
  return readYaml('demo/wording.yaml', phrasesSchema);
}
