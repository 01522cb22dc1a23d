import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, it } from 'vitest';
import { claimPort } from '../../../src/platform/embedded/ports.ts';

it('skips a port on which another program listens', async () => {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const claim = await claimPort(port);
  claim.release();
  server.close();
  expect(claim.port).not.toBe(port);
});

it('skips a port that another home has claimed but does not listen on yet', async () => {
  const first = await claimPort(19_999);
  const second = await claimPort(first.port);
  for (const claim of [first, second]) claim.release();
  expect(second.port).not.toBe(first.port);
});
