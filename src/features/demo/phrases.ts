import * as z from 'zod';
import { readYaml } from '../../platform/files/bundled/data-files.ts';

const text = z.string();
const texts = z.array(text).min(1);
const perDay = z.number().positive();
const articles = z.array(z.object({ title: text, body: text })).min(1);
const complaint = z.object({ type: text, descriptor: text });
const counts = z.array(z.int());

const reportsSchema = z.strictObject({
  illnesses: z.array(z.object({ perDay, name: text, symptom: text })),
  reports: texts,
  reportsWithoutPlace: texts,
  details: texts,
  wholeReports: z.array(z.object({ perDay, texts })),
});

const wordingSchema = z.strictObject({
  talk: texts,
  remedies: texts,
  remedySites: texts,
  noise: texts,
  news: articles,
  pressReleases: articles,
  complaints: z.array(complaint.extend({ perDay })),
});

const outbreakSchema = z.strictObject({
  complaints: counts,
  complaint,
  posts: z.array(z.object({ counts, texts })),
});

const elsewhereSchema = z.array(z.strictObject({ daysAgo: z.int().positive(), outlet: text, title: text }));

export interface Phrases extends z.infer<typeof reportsSchema>, z.infer<typeof wordingSchema> {
  outbreak: z.infer<typeof outbreakSchema>;
  elsewhere: z.infer<typeof elsewhereSchema>;
}

export function loadPhrases(): Phrases {
  return {
    ...readYaml('demo/reports.yaml', reportsSchema),
    ...readYaml('demo/wording.yaml', wordingSchema),
    outbreak: readYaml('demo/outbreak.yaml', outbreakSchema),
    elsewhere: readYaml('demo/elsewhere.yaml', elsewhereSchema),
  };
}
