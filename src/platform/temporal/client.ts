import {
  Client,
  Connection,
  type ConnectionOptions,
  defaultGrpcRetryOptions,
  makeGrpcRetryInterceptor,
  type TLSConfig,
} from '@temporalio/client';
import { messageOf, Outage, TocsinError } from '../../domain/errors.ts';
import { addressOf } from '../context.ts';
import { grpcCode } from '../outages.ts';
import type { Settings } from '../settings/schema.ts';
import { readTls } from '../settings/tls.ts';

const RESPONSE_TIMEOUT_MS = 3000;
const CALL_TIMEOUT_MS = 15_000;
const NOT_FOUND = 5;
const ALREADY_EXISTS = 6;
const PERMISSION_DENIED = 7;
const UNAUTHENTICATED = 16;
/** gRPC also reports a failed TLS handshake as "unavailable". Only the message distinguishes it from an outage. */
const TLS_FAILURE = /[\w' -]*(certificate|wrong version number|alert )[\w' -]*/i;
/** The values are Temporal's `IndexedValueType` numbers. */
const SEARCH_ATTRIBUTES = { Topic: 2, Partition: 3 };

/** The connection options shared by the client and the workers. */
export function temporalOptions(settings: Settings): { address: string; apiKey?: string; tls: TLSConfig | boolean } {
  const { temporalApiKey: apiKey, temporalTls, temporalTlsCa, temporalTlsCert, temporalTlsKey } = settings;
  const pem = readTls(temporalTls ?? (apiKey ? true : undefined), temporalTlsCa, temporalTlsCert, temporalTlsKey);
  const tls = pem && {
    serverRootCACertificate: pem.ca ? Buffer.from(pem.ca) : undefined,
    clientCertPair: pem.cert && pem.key ? { crt: Buffer.from(pem.cert), key: Buffer.from(pem.key) } : undefined,
  };
  return { address: addressOf(settings, 'temporalAddress'), apiKey, tls: tls ?? false };
}

type Interceptor = NonNullable<ConnectionOptions['interceptors']>[number];

/** Without a deadline, gRPC waits for ever on a connection that hangs. */
const withDefaultDeadline: Interceptor = (options, nextCall) => {
  const deadline = Math.min(Number(options.deadline ?? Infinity), Date.now() + CALL_TIMEOUT_MS);
  return nextCall({ ...options, deadline }) as ReturnType<Interceptor>;
};

export async function connectTemporal(settings: Settings): Promise<Client> {
  const options = temporalOptions(settings);
  const namespace = settings.temporalNamespace;
  const connection = Connection.lazy({
    ...options,
    connectTimeout: '3 seconds',
    interceptors: [withDefaultDeadline, makeGrpcRetryInterceptor(defaultGrpcRetryOptions())],
    channelArgs: { 'grpc.initial_reconnect_backoff_ms': 200, 'grpc.max_reconnect_backoff_ms': 2000 },
  });
  try {
    await connection.withDeadline(Date.now() + RESPONSE_TIMEOUT_MS, () =>
      connection.workflowService.describeNamespace({ namespace }),
    );
    return new Client({ connection, namespace });
  } catch (error) {
    await connection.close();
    const code = grpcCode(error);
    if (code === NOT_FOUND)
      throw new TocsinError(`Temporal has no namespace "${namespace}". Create it, or correct --temporal-namespace.`);
    if (code === PERMISSION_DENIED || code === UNAUTHENTICATED) {
      throw new TocsinError(
        `Temporal at ${options.address} denied access. Check --temporal-api-key and --temporal-namespace.`,
      );
    }
    const tlsFailure = options.tls && (await findTlsFailure(settings));
    if (tlsFailure) {
      throw new TocsinError(
        `TLS with Temporal at ${options.address} failed (${tlsFailure}). ` +
          'Check --temporal-tls, --temporal-tls-ca and --temporal-tls-cert, and that the host is in its certificate.',
      );
    }
    throw new Outage('Temporal', `${options.address}: ${messageOf(error)}`);
  }
}

/**
 * Makes one more call, without retries: when retries hit the deadline, the timeout hides why the first attempt failed.
 */
async function findTlsFailure(settings: Settings): Promise<string | undefined> {
  const connection = Connection.lazy({ ...temporalOptions(settings), interceptors: [] });
  try {
    await connection.withDeadline(Date.now() + RESPONSE_TIMEOUT_MS, () => connection.workflowService.getSystemInfo({}));
    return undefined;
  } catch (error) {
    return TLS_FAILURE.exec(messageOf(error))?.[0].trim();
  } finally {
    await connection.close();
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

/**
 * Adds the search attributes that a batch needs in order to start. Where only an administrator may add them, as in
 * Temporal Cloud, that is left to the administrator.
 */
export async function ensureSearchAttributes(temporal: Client): Promise<void> {
  const { operatorService } = temporal.connection as Connection;
  const { namespace } = temporal.options;
  try {
    const { customAttributes } = await operatorService.listSearchAttributes({ namespace });
    const missing = Object.entries(SEARCH_ATTRIBUTES).filter(([name]) => !(name in customAttributes));
    if (missing.length > 0)
      await operatorService.addSearchAttributes({ namespace, searchAttributes: Object.fromEntries(missing) });
  } catch (error) {
    if (![ALREADY_EXISTS, PERMISSION_DENIED].includes(grpcCode(error) ?? 0)) throw error;
  }
}
