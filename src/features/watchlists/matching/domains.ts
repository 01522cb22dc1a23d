import { getDomain, parse } from 'tldts';

// Uses the private section of the Public Suffix List too, so that two blogs on one host are two domains.
const WHOLE_LIST = { allowPrivateDomains: true };

function hostOf(link: string): string | null {
  const address = link.includes('://') ? link : `https://${link}`;
  return URL.canParse(address) ? new URL(address).hostname.toLowerCase().replace(/\.$/, '') || null : null;
}

/** The registrable domain, or the host if it has none, as with an IP address. */
export function domainOf(link: string): string | null {
  const host = hostOf(link);
  return host && (getDomain(host, WHOLE_LIST) ?? host);
}

/** Normalises an entry of `ignore` or `only` to a registrable domain, or to a public suffix such as nhs.uk or gov. */
export function listedDomain(entry: string): string | null {
  const host = hostOf(entry.replace(/^\*?\./, ''))?.replace(/^www\./, '');
  if (!host) return null;
  const { hostname, isIcann } = parse(host);
  return hostname && (isIcann || host.includes('.')) ? domainOf(host) : null;
}

export function isListed(domain: string, listed: ReadonlySet<string>): boolean {
  return listed.size > 0 && domain.split('.').some((_, index, labels) => listed.has(labels.slice(index).join('.')));
}
