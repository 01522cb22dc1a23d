import type { Category } from '../labels.ts';
import type { Judgement, ParsedText } from './index.ts';
import { dismissedDiseases, reportedDiseases } from './reported.ts';

/** The rules may have missed a report just because they could not tell who has the disease, or when. */
function diseasesOfMissedReport({ claims, matches }: ParsedText, grave: ReadonlySet<string>): string[] {
  const had = reportedDiseases(claims, grave);
  if (had.length > 0) return had;
  const literal = matches.filter(({ sense }) => sense === 'literal');
  // "I had measles as a kid, and now this fever" reports only the fever.
  const dismissed = literal.some(({ group }) => group === 'symptom') ? dismissedDiseases(claims, grave) : [];
  const named = literal.filter(({ group, name }) => group === 'disease' && !dismissed.includes(name));
  return [...new Set(named.map(({ name }) => name))];
}

/** The judgement of a text whose category an analyst has given. */
export function overrule(
  judged: Judgement,
  category: Category,
  parsed: ParsedText,
  grave: ReadonlySet<string>,
): Judgement {
  if (category === judged.category) return judged;
  const reported = category === 'report' ? diseasesOfMissedReport(parsed, grave) : [];
  return { ...judged, category, reported, sentences: [] };
}
