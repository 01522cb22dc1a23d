import { Client, Connection } from '@temporalio/client';
import { messageOf, Outage } from '../errors.ts';
import type { Settings } from '../settings/schema.ts';
import { addressOf } from './context.ts';

export async function connectTemporal(settings: Settings): Promise<Client> {
  const address = addressOf(settings, 'temporalAddress');
  try {
    const connection = await Connection.connect({
      address,
      connectTimeout: '5 seconds',
      channelArgs: { 'grpc.initial_reconnect_backoff_ms': 200, 'grpc.max_reconnect_backoff_ms': 2000 },
    });
    return new Client({ connection, namespace: settings.temporalNamespace });
  } catch (error) {
    throw new Outage('Temporal', `${address}: ${messageOf(error)}`);
  }
}

export async function withTemporal<Result>(
  settings: Settings,
  work: (temporal: Client) => Promise<Result>,
): Promise<Result> {
  const temporal = await connectTemporal(settings);
  try {
    return await work(temporal);
  } finally {
    await temporal.connection.close();
  }
}
