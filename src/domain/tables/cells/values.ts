import { parseNumber } from '../../records/fields.ts';
import { type DecimalMark, markOf, plainNumber, plainSigns } from './numbers.ts';

const BLANK = /^(|na|n\/a|n\.a\.|nan|nat|null|none|nil|missing|<na>|[-–—.]|#[a-z/0]+[!?]?)$/i;
const SUPPRESSED = new RegExp(
  `^(?:${[
    String.raw`(?:[<>≤≥]=?|less than|fewer than|under|below) ?(?:[\d.,]+%?|[a-z]{3,4})\*?`,
    String.raw`\d+ ?(?:-|–|to) ?\d+`,
    String.raw`[*†‡§^~#x?]+|[-–—.…]{2,}|[([]?(?:s|c|x|d|ds|nd|nr|ns|lod|loq|bdl|blod|bloq)[)\]]?`,
    '(?:data )?(?:suppr\\w*|supp\\.?|censored|redacted|masked|withheld|unreliable|pending|unknown)',
    'no (?:data|sample)|non-?detect\\w*|not (?:available|reported|detected|collected|applicable)',
    '-(?:99+|88+|77+)(?:[.,]0+)?',
  ].join('|')})$`,
  'i',
);

export function isBlank(cell: string): boolean {
  return BLANK.test(cell);
}

/** Whether a cell stands in for a value that was withheld or could not be measured, as `<5`, `*` and -99 do. */
export function isSuppressed(cell: string): boolean {
  return SUPPRESSED.test(cell.replace('−', '-'));
}

/** A number as it was typed, without the marks of footnotes and of text cells. */
export function bareNumber(cell: string): string {
  return plainSigns(cell.replace(/^'|^="|"$|\s?[*†‡]+$/g, ''));
}

/** `mark` applies only where the cell itself is ambiguous. Returns undefined for text that is not a value. */
export function readValue(cell: string, mark: DecimalMark = '.'): number | 'blank' | 'suppressed' | undefined {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  if (isBlank(cell)) return 'blank';
  if (isSuppressed(cell)) return 'suppressed';
  const text = bareNumber(cell);
  const own = markOf(text);
  const plain = plainNumber(text, own === 'either' ? mark : (own ?? '.'));
  return parseNumber(plain.replace(/\s?%$/, '').replace(/^(\d),(?=\d+e)/i, '$1.'));
}
