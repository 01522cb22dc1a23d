const ALWAYS_ALLOWED_BYTES = 32 * 2 ** 20;
/** Real tables compress by 10 to 50 times. Deflate's maximum is about 1,000 times. */
const MAX_RATIO = 500;

export const ZIP_BOMB_MESSAGE = `it unpacks to over ${MAX_RATIO} times its size, like a zip bomb. If you trust it, unpack it first.`;

export function isZipBomb(packed: number, unpacked: number): boolean {
  return unpacked > ALWAYS_ALLOWED_BYTES && unpacked > packed * MAX_RATIO;
}
