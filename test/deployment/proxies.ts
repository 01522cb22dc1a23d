import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect as connectHttp2, createSecureServer } from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { onTestFinished } from 'vitest';
import { tempFolder } from '../support/fixtures.ts';

const GRPC_UNAUTHENTICATED = '16';
const ignore = (): void => {};

/** Paths of PEM files. The same certificate is used for the `localhost` server and for clients. */
export interface Certificates {
  ca: string;
  cert: string;
  key: string;
}

export function makeCertificates(): Certificates {
  const folder = tempFolder();
  const make = (name: string, ...more: string[]): void => {
    const key = ['-newkey', 'rsa:2048', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', '-days', '2', '-subj', `/CN=${name}`, '-out', `${name}.pem`, ...key, ...more];
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  };
  make('ca');
  const extensions = ['subjectAltName=DNS:localhost', 'basicConstraints=CA:FALSE'].flatMap((one) => ['-addext', one]);
  make('localhost', '-CA', 'ca.pem', '-CAkey', 'ca.key', ...extensions);
  return { ca: join(folder, 'ca.pem'), cert: join(folder, 'localhost.pem'), key: join(folder, 'localhost.key') };
}

function read({ ca, cert, key }: Certificates): Record<keyof Certificates, Buffer> {
  return { ca: readFileSync(ca), cert: readFileSync(cert), key: readFileSync(key) };
}

async function listen(server: Server): Promise<string> {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', ignore)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `localhost:${(server.address() as AddressInfo).port}`;
}

/** Returns the URL of a TLS proxy for the database. A client that doesn't ask for TLS can't connect. */
export async function securePostgres(target: string, certificates: Certificates): Promise<URL> {
  const url = new URL(target);
  const { hostname, port } = url;
  const server = createServer((socket) =>
    socket.once('data', () => {
      socket.write('S');
      const secure = new TLSSocket(socket, { isServer: true, ...read(certificates) });
      pipeline(secure, connect(Number(port), hostname), secure, ignore);
    }),
  );
  url.host = await listen(server);
  return url;
}

/** Returns the URL of a TLS proxy for Chroma that requires a bearer token. */
export async function secureChroma(target: string, certificates: Certificates, token: string): Promise<string> {
  const server = createHttpsServer(read(certificates), (incoming, response) => {
    const { url = '/', method, headers } = incoming;
    if (headers.authorization !== `Bearer ${token}`) return void response.writeHead(401).end();
    const forwarded = request(new URL(url, target), { method, headers, agent: false }, (reply) =>
      pipeline(reply, response.writeHead(reply.statusCode ?? 502, reply.headers), ignore),
    );
    incoming.pipe(forwarded.on('error', () => response.destroy()));
  });
  return `https://${await listen(server)}`;
}

/** Returns the address of a TLS proxy for Temporal. Calls need the API key or, if none is set, a client certificate. */
export function secureTemporal(target: string, certificates: Certificates, apiKey?: string): Promise<string> {
  const upstream = connectHttp2(`http://${target}`).on('error', ignore);
  onTestFinished(() => upstream.destroy());
  const server = createSecureServer({ ...read(certificates), requestCert: !apiKey, rejectUnauthorized: !apiKey });
  server.on('stream', (stream, headers) => {
    stream.on('error', ignore);
    if (apiKey && headers.authorization !== `Bearer ${apiKey}`) {
      const refusal = { ':status': 200, 'content-type': 'application/grpc', 'grpc-status': GRPC_UNAUTHENTICATED };
      return stream.respond(refusal, { endStream: true });
    }
    const forwarded = upstream.request({ ...headers, ':scheme': 'http' }).on('error', () => stream.destroy());
    let trailers = {};
    forwarded.on('trailers', (received) => (trailers = received));
    forwarded.on('response', (reply) => {
      if (stream.destroyed || stream.closed) return;
      // gRPC sends an error in the headers, with no body.
      if ('grpc-status' in reply) return stream.respond(reply, { endStream: true });
      stream.respond(reply, { waitForTrailers: true });
      forwarded.pipe(stream.on('wantTrailers', () => stream.sendTrailers(trailers)));
    });
    stream.on('close', () => forwarded.destroy()).pipe(forwarded);
  });
  return listen(server);
}
