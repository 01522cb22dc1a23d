import { expect, test } from 'vitest';
import { sourceNamed } from '../../../src/features/sources/list.ts';
import { inCity } from '../../../src/platform/city/scope.ts';
import { newCity } from '../../support/cities.ts';
import { recordOf } from '../../support/reading.ts';
import { serveWeb } from '../../support/web.ts';
import { newPoller } from './city-poller.ts';

const requestsEvery = (minutes, count) =>
  Array.from({ length: count }, (_, index) => ({
    service_request_id: `r${index}`,
    service_name: index % 2 ? 'Rodent' : 'Pothole',
    requested_datetime: new Date(Date.UTC(2026, 2, 10, 12) - index * minutes * 60_000).toISOString(),
    ...{ address: '1 Mill Lane', lat: 53.81, long: -1.59 },
  }));

/** Answers as the standard says, newest first. `limit` is the size of a page, or without paging of the whole answer. */
async function newEndpoint(requests, { limit, paging }, answer = (found) => ({ json: found })) {
  const web = await serveWeb(({ url: { pathname, searchParams: query } }) => {
    const [start, end] = ['start_date', 'end_date'].map((name) => new Date(query.get(name)));
    if (pathname !== '/v2/requests.json' || end - start > 90 * 86_400_000) return { status: 400, json: [] };
    const found = requests.filter(({ requested_datetime: at }) => new Date(at) >= start && new Date(at) <= end);
    return answer(found.slice(paging ? (query.get('page') - 1) * limit : 0).slice(0, limit));
  });
  const sources = `sources: { pests: { type: open311, url: "${web.url}/v2/", jurisdiction: eastmere.example, types: [rodent] } }`;
  const { city } = await newCity({ sources });
  const poller = newPoller(
    inCity(city, () => sourceNamed('pests')),
    {},
  );
  return { web, city, poll: (more) => inCity(city, () => poller.poll(more)) };
}

test.each([true, false])('every request of a wanted type arrives once, with paging %s', async (paging) => {
  const requests = requestsEvery(120, 400);
  const { web, city, poll } = await newEndpoint(requests, { limit: 50, paging });
  const { records } = await poll();
  expect(records.map(({ unique_key }) => unique_key).sort()).toEqual(
    requests.flatMap((each) => (each.service_name === 'Rodent' ? each.service_request_id : [])).sort(),
  );
  expect(inCity(city, () => recordOf(records.at(-1)))).toMatchObject({ id: 'pests:r1', hints: { longitude: -1.59 } });
  expect(JSON.stringify(records)).not.toContain('Mill Lane');
  expect(web.requests[0].url.searchParams.get('jurisdiction_id')).toBe('eastmere.example');

  requests[3].zipcode = 'LS7';
  expect((await poll()).records).toMatchObject([{ unique_key: 'r3', incident_zip: 'LS7' }]);
});

test("when no request has a wanted type, the server's types are named", async () => {
  const warnings = [];
  const { poll } = await newEndpoint(requestsEvery(60, 1), { limit: 50, paging: true });
  await poll({ warn: (line) => warnings.push(line) });
  expect(warnings).toEqual([expect.stringContaining('Its types include: Pothole.')]);
});

test('more requests at one instant than the server lists are reported as missing', async () => {
  const warnings = [];
  const { poll } = await newEndpoint(requestsEvery(0, 60), { limit: 50, paging: false });
  expect((await poll({ warn: (line) => warnings.push(line) })).records).toHaveLength(25);
  expect(warnings[0]).toContain('Some may be missing');
});

test.each([
  [() => ({ json: { error: 'no' } }), 'did not return a list of service requests'],
  [() => ({ json: [{ service_request_id: 1 }] }), 'without a readable "requested_datetime"'],
  [() => ({ json: requestsEvery(1, 3) }), 'ignores start_date and end_date'],
  [() => ({ status: 400, json: [{ code: 400, description: 'jurisdiction_id was not provided' }] }), '`jurisdiction`'],
])('a wrong answer is an error: %#', async (answer, cause) => {
  const { poll } = await newEndpoint([], { limit: 50 }, answer);
  expect((await poll()).error.message).toContain(cause);
});
