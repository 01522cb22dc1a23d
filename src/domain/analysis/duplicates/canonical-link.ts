import { wordSet } from '../terms/words.ts';

const TRACKING_PREFIX = /^(?:utm|mc|pk|mtm|ns|at|_hs|__twitter)_/;
const TRACKING =
  wordSet(`_ga _gl _hsenc _hsmi amp cmp cmpid dclid emc fbclid gbraid gclid igsh igshid mbid msclkid ncid ocid outputtype
   partner ref ref_src ref_url referrer referringsource share si smid smtyp taid twclid wbraid xtor yclid`);
const AMP_CACHE = /^https?:\/\/(?:(?:www\.)?google\.com\/amp|[\w-]+\.cdn\.ampproject\.org\/[cv])\/(?:s\/)?/i;
const HAS_SCHEME = /^[a-z][a-z\d+-]*:(?!\d)/i;

function isTracking(parameter: string): boolean {
  const name = parameter.toLowerCase();
  return TRACKING.has(name) || TRACKING_PREFIX.test(name);
}

/** Normalises all links to one article to the same string. Null for a home page or anything that is not a web URL. */
export function canonicalLink(link: string): string | null {
  const direct = link.trim().replaceAll('&amp;', '&').replace(AMP_CACHE, '');
  const url = URL.parse(HAS_SCHEME.test(direct) ? direct : `https://${direct}`);
  if (!url || !/^https?:$/.test(url.protocol) || !url.hostname.includes('.')) return null;

  const host = url.host.replace(/^(?:(?:www\d?|m|mobile|amp)\.){1,3}(?=.+\.)/, '');
  const path = url.pathname
    .replace(/\.amp(?=\.html$|$)/, '')
    .replace(/\/index\.(?:html?|php)$/, '')
    .split('/')
    .filter((segment) => segment !== '' && segment !== 'amp')
    .join('/');
  const query = new URLSearchParams([...url.searchParams].filter(([name]) => !isTracking(name)));
  query.sort();

  if (query.size > 0) return `${host}/${path}?${query}`;
  return path ? `${host}/${path}` : null;
}
