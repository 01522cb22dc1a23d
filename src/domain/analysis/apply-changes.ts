import { type Changes, correctedScope } from './correction.ts';
import type { Findings } from './findings.ts';
import { reasonFor } from './relevance.ts';

/**
 * Makes the fields that follow from a correction agree with it. `findings` already has the corrected category, unless it
 * is a complaint's. `home` is the code of the city's state, such as US-NY.
 */
export function applyChanges(findings: Findings, changes: Changes, text: string, home: string): Findings {
  const { category, disease } = changes;
  const scope = correctedScope(changes);
  const result = { ...findings, scope: scope ?? findings.scope };
  if (disease !== undefined) {
    result.diseases = disease === null ? [] : [disease];
    result.reported_diseases = findings.category === 'report' ? result.diseases : [];
    // An event may name the same disease more precisely, as Hepatitis A.
    const isSame = findings.diseases.length === 1 && findings.diseases[0] === disease;
    if (result.event && !isSame) result.event = { ...result.event, disease };
    // As under the keyword rule, by which complaints are judged.
    if (disease && findings.category === null) result.relevant = true;
  }
  if (result.event && scope === 'local')
    result.event = { ...result.event, country: home.slice(0, 2), region: home.slice(3) };
  if (category !== undefined) {
    result.relevant = category !== 'none';
    result.confidence = result.relevant ? 1 : 0;
    if (category === 'report') result.mention = 'personal';
    else if (result.relevant || result.mention === 'personal') result.mention = 'discussion';
  }
  return { ...result, reason: reasonFor(text, result.relevant) };
}
