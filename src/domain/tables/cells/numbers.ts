export type DecimalMark = '.' | ',';

const WITH_POINT = /^[+-]?(\d+|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d+)?\s?%?$/;
const WITH_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?\s?%?$/;

/**
 * A number's decimal mark, or `either` if it is ambiguous, as in 1,200. Undefined if it has none or is not a number.
 */
export function markOf(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  if (WITH_POINT.test(text)) return WITH_COMMA.test(text) ? 'either' : '.';
  return WITH_COMMA.test(text) ? ',' : undefined;
}

/** Rewrites a number with a decimal point and no digit grouping. Any other text is returned unchanged. */
export function plainNumber(text: string, mark: DecimalMark): string {
  if (mark === '.') return WITH_POINT.test(text) ? text.replace(/[,'’\s]/g, '') : text;
  return WITH_COMMA.test(text) ? text.replace(/[.'’\s]/g, '').replace(',', '.') : text;
}

/** Rewrites formatted numbers such as (12), 12- or １２ with ASCII digits and a leading minus sign. */
export function plainSigns(text: string): string {
  return text.normalize('NFKC').replace(/^(?:\(([\d.,]+)\)|([\d.,]+)-|−([\d.,]+))$/, '-$1$2$3');
}
