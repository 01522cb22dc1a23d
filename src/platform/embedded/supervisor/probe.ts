import { get, type IncomingHttpHeaders } from 'node:http';

/** Returns the headers of a 200 response, or undefined on any other outcome. */
export function probe(url: string, headers: Record<string, string> = {}): Promise<IncomingHttpHeaders | undefined> {
  return new Promise((resolve) => {
    get(url, { headers, agent: false, signal: AbortSignal.timeout(2000) }, (response) => {
      resolve(response.resume().statusCode === 200 ? response.headers : undefined);
    }).on('error', () => resolve(undefined));
  });
}
