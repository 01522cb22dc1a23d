export type DecimalMark = '.' | ',';

const WITH_POINT = /^[+-]?(\d+|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d+)?\s?%?$/;
const WITH_COMMA = /^[+-]?(\d+|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?\s?%?$/;

/** The decimal mark that a number must have, or `either`, as in 1,200. Undefined if it shows none, or is no number. */
export function markOf(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  if (WITH_POINT.test(text)) return WITH_COMMA.test(text) ? 'either' : '.';
  return WITH_COMMA.test(text) ? ',' : undefined;
}

/** A number with a decimal point and no grouping. Anything else comes back as it is. */
export function plainNumber(text: string, mark: DecimalMark): string {
  if (mark === '.') return WITH_POINT.test(text) ? text.replace(/[,'’\s]/g, '') : text;
  return WITH_COMMA.test(text) ? text.replace(/[.'’\s]/g, '').replace(',', '.') : text;
}

/** Spells digits and a minus sign in ASCII, where a cell's format wrote (12), 12- or １２. */
export function plainSigns(text: string): string {
  return text.normalize('NFKC').replace(/^(?:\(([\d.,]+)\)|([\d.,]+)-|−([\d.,]+))$/, '-$1$2$3');
}
