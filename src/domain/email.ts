import { UsageError } from './errors.ts';

export const CADENCES = ['immediate', 'daily', 'weekly'] as const;
export type Cadence = (typeof CADENCES)[number];
export type BriefCadence = Exclude<Cadence, 'immediate'>;

const ADDRESS = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d-]+(\.[a-z\d-]+)*$/i;
const MAX_ADDRESS_LENGTH = 254;

function isAddress(text: string): boolean {
  return text.length <= MAX_ADDRESS_LENGTH && ADDRESS.test(text);
}

/** One bare address, in lower case, so that one mailbox has one spelling. */
export function parseAddress(given: string): string {
  const address = given.trim();
  if (isAddress(address)) return address.toLowerCase();
  throw new UsageError(
    `${JSON.stringify(given)} is not an email address. Give one address in ASCII, such as ana@example.org.`,
    'address',
  );
}

/** Reads `address` or `Name <address>`. */
export function parseSender(text: string): { name: string; address: string } | undefined {
  const [, name = '', address = text] = /^([^<>\p{Cc}]*)<(.*)>$/u.exec(text) ?? [];
  return isAddress(address) ? { name: name.trim().replace(/^"(.*)"$/, '$1'), address } : undefined;
}
