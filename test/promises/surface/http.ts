import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';
import { Metrics } from '../../../src/features/status/metrics.ts';
import type { Context } from '../../../src/platform/context.ts';
import { LAST_DAY, WATCHLIST } from '../home/synthetic.ts';
import type { Fact } from './facts.ts';
import { sampleFacts, schemaFacts } from './shapes.ts';

/** The query strings that these routes need in order to return rows. */
const QUERIES = {
  '/api/search': 'text=flu',
  '/api/places/official': 'disease=Mumps',
  '/api/situations': 'all=true',
  '/api/rising': `until=${LAST_DAY}`,
};

async function get(url: string): Promise<Response> {
  const response = await fetch(url, { headers: { connection: 'close' } });
  expect(response.status, url).toBe(200);
  return response;
}

function operationFacts(owner: string, { parameters = [], requestBody, responses }): Fact[] {
  const json = (message) => message?.content?.['application/json']?.schema;
  const takes = { owner, verb: 'takes' } as const;
  return [
    { owner, verb: 'gives', path: 'status', types: ['200'] },
    ...parameters.flatMap(({ name, schema, required }) => schemaFacts(takes, schema, name, !required)),
    ...(json(requestBody) ? schemaFacts(takes, json(requestBody), 'body', !requestBody.required) : []),
    ...(json(responses[200]) ? schemaFacts({ owner, verb: 'gives' }, json(responses[200]), 'body') : []),
    ...(json(responses.default) ? schemaFacts({ owner: 'a failure', verb: 'gives' }, json(responses.default)) : []),
  ];
}

async function csvFacts(url: string, path: string): Promise<Fact[]> {
  const filled = path.replace('{id}', '1').replace('{name}', WATCHLIST);
  const file = await (await get(`${url}${filled}?format=csv&${QUERIES[path] ?? ''}`)).text();
  return sampleFacts(`GET ${path} as CSV`, parse(file, { columns: true, bom: true }));
}

export async function routeFacts(url: string): Promise<Fact[]> {
  const { paths } = await (await get(`${url}/api/openapi.json`)).json();
  const facts = sampleFacts('GET /healthz', [await (await get(`${url}/healthz`)).json()], 'body');
  for (const path of Object.keys(paths)) {
    for (const method of Object.keys(paths[path])) {
      const operation = paths[path][method];
      facts.push(...operationFacts(`${method.toUpperCase()} ${path}`, operation));
      if (operation.parameters?.some(({ name, schema }) => name === 'format' && schema.enum.includes('csv')))
        facts.push(...(await csvFacts(url, path)));
    }
  }
  return facts;
}

export async function metricFacts(context: Context): Promise<Fact[]> {
  const metrics = new Metrics(context);
  // Labels appear only once something has been counted under them.
  for (const failure of [undefined, 'error'] as const) metrics.record({ stage: 'read', seconds: 1, failure });
  return (await metrics.text()).split('\n').flatMap((line): Fact[] => {
    const [, name, type] = /^# TYPE (\w+) (\w+)/.exec(line) ?? [];
    if (name) return [{ owner: 'Prometheus', verb: 'gives', path: name, types: [type] }];
    const [, series, labels = ''] = /^(\w+)\{(.*)\}/.exec(line) ?? [];
    return [...labels.matchAll(/(\w+)="/g)].map(([, label]) => ({
      owner: 'Prometheus',
      verb: 'gives',
      path: `${series}.${label}`,
      types: ['label'],
    }));
  });
}
