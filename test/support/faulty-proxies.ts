import { once } from 'node:events';
import { createServer as createHttpServer, request } from 'node:http';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

const ignore = () => {};

async function listen(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', ignore)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** Stands before Chroma. `proxy.intercept(operation, body)` may return `[status, message]` in place of Chroma's answer. */
export async function chromaProxy(target) {
  const proxy = { url: '', intercept: (_operation, _body) => undefined };
  const server = createHttpServer(async (incoming, response) => {
    const body = await buffer(incoming).catch(() => Buffer.alloc(0));
    const [status, message] = proxy.intercept(incoming.url.split('/').at(-1), JSON.parse(String(body) || '{}')) ?? [];
    if (status)
      return response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ message }));
    const { method, headers } = incoming;
    request(new URL(incoming.url, target), { method, headers, agent: false }, (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode, answer.headers), ignore),
    )
      .on('error', () => response.destroy())
      .end(body);
  });
  proxy.url = `http://${await listen(server)}`;
  return proxy;
}

/**
 * Forwards TCP to a URL or `host:port`, and returns the same kind of address. After `hang()`, the open connections stay
 * open and carry nothing, as when a firewall drops them. While `hangsNew` is set, so do new ones.
 */
export async function hangingProxy(target) {
  const { host, hostname, port } = new URL(target.includes('://') ? target : `tcp://${target}`);
  const hangs = new Set();
  const proxy = {
    address: '',
    hangsNew: false,
    hang() {
      for (const hang of hangs) hang();
    },
  };
  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (proxy.hangsNew) return void client.resume();
    const upstream = connect(Number(port), hostname).on('error', ignore);
    const close = () => client.destroy();
    const hang = () => {
      client
        .unpipe(upstream)
        .resume()
        .once('end', () => upstream.destroy());
      upstream.unpipe(client).resume().off('close', close);
    };
    hangs.add(hang);
    client.once('close', () => hangs.delete(hang) && upstream.destroy());
    client.pipe(upstream.once('close', close)).pipe(client);
  });
  proxy.address = target.replace(host, await listen(server));
  return proxy;
}
