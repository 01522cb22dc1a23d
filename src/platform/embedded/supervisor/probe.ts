import { get, type IncomingHttpHeaders, request } from 'node:http';

/** Returns the headers of a 200 response, or undefined on any other outcome. */
export function probe(url: string, headers: Record<string, string> = {}): Promise<IncomingHttpHeaders | undefined> {
  return new Promise((resolve) => {
    get(url, { headers, agent: false, signal: AbortSignal.timeout(2000) }, (response) => {
      resolve(response.resume().statusCode === 200 ? response.headers : undefined);
    }).on('error', () => resolve(undefined));
  });
}

/** Posts JSON, and returns the response's status, or undefined if there is none in time. */
export function post(url: string, body: object, timeoutMs: number): Promise<number | undefined> {
  const options = { method: 'POST', headers: { 'content-type': 'application/json' }, agent: false };
  return new Promise((resolve) => {
    request(url, { ...options, signal: AbortSignal.timeout(timeoutMs) }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on('error', () => resolve(undefined))
      .end(JSON.stringify(body));
  });
}
