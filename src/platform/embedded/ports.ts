import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { connect, createServer } from 'node:net';
import { UnmetRequirement } from './requirements/unmet-requirement.ts';
import { LOOPBACK } from './service.ts';

/** Below the ephemeral port ranges of Linux and macOS, so an outgoing connection can't take a port during a restart. */
const SPARE_PORTS = [20_000, 32_000] as const;

export interface PortClaim {
  port: number;
  release(): void;
}

function canListen(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).once('error', () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
}

function acceptsConnections(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK).once('error', () => resolve(false));
    socket.once('connect', () => resolve(true)).once('connect', () => socket.destroy());
  });
}

export async function isFree(port: number): Promise<boolean> {
  // macOS lets a loopback listener hide another program's listener on all addresses.
  return (await canListen(port)) && (process.platform === 'linux' || !(await acceptsConnections(port)));
}

/**
 * Reserves a free TCP port against other Tocsin homes by binding the UDP port with the same number. This covers the
 * time before a server listens and the gaps while it restarts, and the OS releases the claim when its holder dies.
 */
async function claim(port: number): Promise<PortClaim | undefined> {
  const socket = createSocket('udp4').unref();
  const isHeld = await new Promise<boolean>((resolve) => {
    socket.once('error', () => resolve(false)).bind(port, LOOPBACK, () => resolve(true));
  });
  if (isHeld && (await isFree(port))) return { port, release: () => socket.close() };
  socket.close();
  return undefined;
}

/** Claims the wanted port or, if that is taken, a random spare port. */
export async function claimPort(wanted: number): Promise<PortClaim> {
  for (let tries = 0; tries < 100; tries++) {
    const claimed = await claim(tries === 0 ? wanted : randomInt(...SPARE_PORTS));
    if (claimed) return claimed;
  }
  throw new UnmetRequirement(
    `No port can be opened on ${LOOPBACK}`,
    'Check that the loopback interface is up, and that this user may open TCP and UDP ports on it.',
  );
}
