import { Connection } from '@temporalio/client';
import { expect, inject, onTestFinished, vi } from 'vitest';
import { claimPort } from '../../src/platform/embedded/ports.ts';
import { newDatabase, post, uniqueName } from '../support/store.ts';

export const FLU = post('flu', 'Half of my office in Astoria is out with the flu, fever and a bad cough');
export const STOMACH = post('stomach', 'Norovirus at our school in the Bronx, my kids are vomiting all night');

export async function temporalConnection(): Promise<Connection> {
  const connection = await Connection.connect({ address: inject('servers').temporal });
  onTestFinished(() => connection.close());
  return connection;
}

/**
 * Variables for a database, a collection and a namespace private to the test. The namespace has no search attributes.
 */
export async function ownServers(): Promise<Record<string, string>> {
  const namespace = uniqueName();
  const { workflowService } = await temporalConnection();
  await workflowService.registerNamespace({ namespace, workflowExecutionRetentionPeriod: { seconds: 86_400 } });
  return {
    TOCSIN_POSTGRES_URL: await newDatabase({ isEmpty: true }),
    TOCSIN_TEMPORAL_ADDRESS: inject('servers').temporal,
    TOCSIN_TEMPORAL_NAMESPACE: namespace,
    TOCSIN_CHROMA_URL: inject('servers').chroma,
    TOCSIN_COLLECTION: uniqueName(),
  };
}

/** A loopback address reserved for the test, on which nothing listens. */
export async function unusedAddress(): Promise<string> {
  const claim = await claimPort(29_464);
  onTestFinished(() => claim.release());
  return `127.0.0.1:${claim.port}`;
}

/** Waits for the line that `up` and `worker` print when they are ready for work. */
export async function ready({ child, output }): Promise<void> {
  await vi.waitUntil(() => output.stdout.includes('\n') || child.exitCode !== null, { timeout: 120_000 });
  expect(child.exitCode, output.stderr).toBeNull();
}
