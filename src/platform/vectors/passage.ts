import { createHash } from 'node:crypto';
import type { Findings } from '../../domain/analysis/findings.ts';
import type { Place } from '../../domain/city/place.ts';
import { truncateText } from '../../domain/records/text.ts';

/** Far more than 256 tokens of ordinary text, but short enough to tokenise quickly. */
const MAX_WORD_CHARS = 4000;

/** The text to embed: a record's own words, then labels for what was found in them. Only the words are truncated. */
export interface Passage {
  words: string;
  labels: string;
}

export function passageOf(record: Findings & Place & { text: string }): Passage {
  const labels = Object.entries({
    Diseases: record.diseases,
    Symptoms: record.symptoms,
    Location: [record.neighborhood, record.borough].filter((name) => name !== null),
    Severity: record.severity === 'unknown' ? [] : [record.severity],
  })
    .filter(([, values]) => values.length > 0)
    .map(([label, values]) => `${label}: ${values.join(', ')}`);
  const words = truncateText(record.text.replace(/\s+/g, ' ').trim(), MAX_WORD_CHARS);
  return { words: /[.!?]$/.test(words) ? words : `${words}.`, labels: labels.join('. ') };
}

export function passageText({ words, labels }: Passage): string {
  return `${words} ${labels}`.trim();
}

export function passageHash(passage: Passage): string {
  return createHash('sha256').update(passageText(passage)).digest('base64url').slice(0, 22);
}
