import type { z } from 'zod';
import type { meta } from '../../src/server/schemas/responses.ts';

export interface Request {
  path: string;
  /** If set, the request is a POST. */
  body?: object;
}

type Query = Record<string, string | number | undefined>;

const DEEP = 1000;
const TEXTS = ['fever in Queens', 'my kid has been throwing up', 'rats in the basement', 'cough that will not stop'];

function get(path: string, query: Query = {}): Request {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(Object.fromEntries(given.map(([name, value]) => [name, `${value}`])));
  return { path: given.length > 0 ? `${path}?${search}` : path };
}

export async function fetchJson<Body>(url: string, { path, body }: Request): Promise<Body> {
  const json = body && { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await fetch(new URL(path, url), json);
  if (!response.ok) throw new Error(`${path} returned ${response.status}: ${await response.text()}`);
  return (await response.json()) as Body;
}

async function firstOf<Item>(url: string, request: Request): Promise<Item> {
  const [item] = (await fetchJson<{ items: Item[] }>(url, request)).items;
  if (!item) throw new Error(`${request.path} returned no items.`);
  return item;
}

/** Filters that range from matching all records to matching a handful. */
async function filtersAt(url: string): Promise<{ periods: Query[]; subjects: Query[]; others: Query[] }> {
  const { period, range, subjects, diseases } = await fetchJson<z.infer<typeof meta>>(url, get('/api/meta'));
  const known = subjects.filter((subject) => diseases.includes(subject));
  const [common, rare] = [known[0], known.at(-1)];
  return {
    periods: [{ ...period }, { ...range }],
    subjects: [{}, { disease: common }, { borough: 'Brooklyn' }, { disease: rare, borough: 'Staten Island' }],
    others: [{ source: 'reddit', mention: 'personal', sentiment: 'negative' }, { neighborhood: 'Astoria' }],
  };
}

const crossed = (some: Query[], others: Query[]): Query[] => some.flatMap((a) => others.map((b) => ({ ...a, ...b })));

export async function searchRequests(url: string): Promise<{ plain: Request[]; filtered: Request[] }> {
  const { periods, subjects, others } = await filtersAt(url);
  const { id } = await firstOf<{ id: string }>(url, get('/api/records'));
  const search = (query: Query, index: number): Request =>
    get('/api/search', { text: TEXTS[index % TEXTS.length], limit: 20, ...query });
  return {
    plain: [...TEXTS.map((_, index) => search({}, index)), get('/api/search', { like: id, limit: 20 })],
    filtered: crossed(periods, [...subjects, ...others]).map(search),
  };
}

async function situationRequests(url: string): Promise<Request[]> {
  const path = `/api/situations/${(await firstOf<{ id: number }>(url, get('/api/situations'))).id}`;
  return [
    ...[{}, { all: 'true' }, { borough: 'Queens' }, { scope: 'elsewhere' }].map((query) =>
      get('/api/situations', query),
    ),
    ...['', '/curves', '/records'].map((part) => get(path + part)),
    get(`${path}/records`, { only: 'news', limit: 3 }),
    ...['/api/seasons', '/api/coverage', '/api/tables', '/api/corrections'].map((each) => get(each)),
    get('/api/review', { limit: 50 }),
  ];
}

/** Every request that the dashboard's views make to show today. */
export async function dashboardRequests(url: string): Promise<Request[]> {
  const { periods, subjects, others } = await filtersAt(url);
  const filters = crossed(periods, subjects);
  const alert = await firstOf<{ id: number; series: string }>(url, get('/api/alerts'));
  const copy = await firstOf<{ duplicate_of: string }>(url, get('/api/records', { outcome: 'duplicate' }));
  const list = `/api/watchlists/${(await firstOf<{ name: string }>(url, get('/api/watchlists'))).name}`;
  const { yaml } = await fetchJson<{ yaml: string }>(url, get(list));
  const pages = (path: string, query: Query = {}): Request[] =>
    [0, DEEP].map((offset) => get(path, { limit: 20, offset, ...query }));
  return [
    ...['/api/meta', '/api/status', '/api/counts', '/api/boundaries', '/api/watchlists'].map((path) => get(path)),
    ...(await situationRequests(url)),
    ...filters.flatMap((filter) => [
      get('/api/places', filter),
      get('/api/places/official', { ...filter, borough: undefined }),
      get('/api/alerts', { ...filter, state: 'open', limit: 1000 }),
      ...(filter.disease ? [get('/api/breakdown', filter), get('/api/series', filter)] : []),
      ...(filter.disease ? [] : [get('/api/rising', { until: filter.until, borough: filter.borough, limit: 6 })]),
    ]),
    ...[...subjects, ...others].flatMap((filter) => pages('/api/records', filter)),
    get('/api/search', { text: TEXTS[0], limit: 20, offset: 500 }),
    get('/api/records', { id: copy.duplicate_of }),
    get('/api/records', { duplicate_of: copy.duplicate_of }),
    get(`/api/alerts/${alert.id}`),
    get(`/api/alerts/${alert.id}/records`, { limit: 10 }),
    get('/api/series', { id: alert.series }),
    { path: `/api/alerts/${alert.id}/acknowledge`, body: {} },
    get(list),
    get(list, { ...periods[1], hours: 720 }),
    ...pages(`${list}/matches`),
    { path: '/api/watchlists/preview', body: { yaml } },
    ...pages('/api/batches'),
    get('/api/batches', { state: 'parked' }),
    { path: '/api/batches/retry', body: {} },
    ...pages('/api/rejections'),
  ];
}
