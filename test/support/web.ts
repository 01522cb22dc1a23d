import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface WebRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

export type WebReply =
  { status?: number; headers?: Record<string, string>; body?: string | Buffer; json?: unknown } | 'reset' | 'hang';

export interface Web {
  /** With no slash at the end. */
  url: string;
  requests: WebRequest[];
}

/** Stands in for an internet service, on loopback, until the test ends. `count` is 1 for the first request. */
export async function serveWeb(
  answer: (request: WebRequest, count: number) => WebReply | Promise<WebReply>,
): Promise<Web> {
  const requests: WebRequest[] = [];
  const server = createServer(async (incoming, response) => {
    const { method = 'GET', headers } = incoming;
    const request = { method, headers, url: new URL(`${url}${incoming.url}`), body: await text(incoming) };
    const reply = await answer(request, requests.push(request));
    if (reply === 'reset') incoming.socket.resetAndDestroy();
    if (typeof reply === 'string') return;
    const type = 'json' in reply ? { 'content-type': 'application/json' } : {};
    response
      .writeHead(reply.status ?? 200, { ...type, ...reply.headers })
      .end(reply.body ?? JSON.stringify(reply.json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { url, requests };
}
