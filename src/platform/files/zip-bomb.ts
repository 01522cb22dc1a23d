const FREE_BYTES = 32 * 2 ** 20;
/** Real tables shrink to a tenth or a fiftieth; deflate's own limit is about a thousandth. */
const MAX_RATIO = 500;

export const BOMB = `it unpacks to over ${MAX_RATIO} times its size, as a zip bomb does. If you trust it, unpack it first.`;

export function isBomb(packed: number, unpacked: number): boolean {
  return unpacked > FREE_BYTES && unpacked > packed * MAX_RATIO;
}
