import * as z from 'zod';
import { GRAVITIES, Subjects } from '../../domain/situations/subjects.ts';
import { readYaml } from '../../platform/files/bundled/data-files.ts';
import { graveDiseases } from '../analysis/index.ts';

const names = z.array(z.string());
const schema = z.strictObject({
  gravity: z.partialRecord(z.enum(GRAVITIES), names),
  explainedBy: z.record(z.string(), names),
  alike: z.array(names),
  syndromePhrases: z.record(z.string(), names),
  names: z.record(z.string(), z.string()),
  usual: names,
  oftenInNews: names,
});

let subjects: Subjects | undefined;

export function loadSubjects(): Subjects {
  if (subjects) return subjects;
  const data = readYaml('situations.yaml', schema);
  const { types } = readYaml(
    'lexicon.yaml',
    z.object({ types: z.record(z.string(), z.record(z.string(), z.unknown())) }),
  );
  subjects = new Subjects({
    ...data,
    gravity: { ...data.gravity, grave: [...(data.gravity.grave ?? []), ...graveDiseases()] },
    parents: Object.fromEntries(
      Object.entries(types).flatMap(([parent, own]) => Object.keys(own).map((type) => [type, parent])),
    ),
  });
  return subjects;
}
