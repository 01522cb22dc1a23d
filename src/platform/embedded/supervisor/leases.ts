import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { messageOf } from '../../../domain/errors.ts';
import { encode, type LeaseRequest } from '../protocol.ts';
import { type Addresses, LOOPBACK } from '../service.ts';

const MAX_REQUEST_CHARACTERS = 65_536;
/** The command that started the supervisor may have died before it could ask for a lease. */
const FIRST_LEASE_MS = 5000;

export interface LeaseHandlers {
  token: string;
  grant(binaries: LeaseRequest['binaries']): Promise<Addresses>;
  /** Called when no lease is left, or on a signal. The process exits when it resolves. */
  stop(hasLeases: boolean): Promise<void>;
}

/** Serves leases on a loopback port. Unlike a Unix socket, a port puts no limit on the length of the home's path. */
export async function serveLeases({ token, grant, stop }: LeaseHandlers): Promise<number> {
  const leases = new Set<Socket>();
  let isClosing = false;

  const close = async (last?: Socket): Promise<void> => {
    if (isClosing) return;
    isClosing = true;
    server.close();
    await stop(leases.size > 0);
    if (last?.writable) await new Promise((resolve) => last.write(encode({ stopped: true }), resolve));
    process.exit(0);
  };

  const release = (socket: Socket): void => {
    if (!leases.delete(socket)) socket.destroy();
    else if (leases.size === 0) void close(socket);
    else if (!isClosing) socket.end(encode({ stopped: false }));
  };

  const admit = async (socket: Socket, line: string): Promise<void> => {
    const request = parseRequest(line);
    if (isClosing || request?.token !== token) return void socket.destroy();
    leases.add(socket);
    clearTimeout(firstLeaseTimeout);
    const reply = await grant(request.binaries).then(
      (addresses) => ({ addresses }),
      (error) => ({ error: messageOf(error) }),
    );
    if (leases.has(socket)) socket.write(encode(reply));
  };

  const server = createServer({ allowHalfOpen: true }, (socket) => {
    let text = '';
    socket.setEncoding('utf8').on('data', (chunk: string) => {
      if (leases.has(socket)) return;
      text += chunk;
      if (text.length > MAX_REQUEST_CHARACTERS) socket.destroy();
      else if (text.endsWith('\n')) void admit(socket, text);
    });
    for (const event of ['end', 'error']) socket.on(event, () => release(socket));
  });

  const firstLeaseTimeout = setTimeout(close, FIRST_LEASE_MS);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => close());
  await once(server.listen(0, LOOPBACK), 'listening');
  return (server.address() as AddressInfo).port;
}

function parseRequest(line: string): LeaseRequest | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
