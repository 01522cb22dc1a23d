import { on } from 'node:events';
import { WebSocket } from 'ws';
import * as z from 'zod';
import { redactedUrl, SourceError } from '../../../platform/http/request.ts';

/** The stream is never quiet for this long unless it is broken. */
const SILENCE_MS = 30_000;
const MAX_EVENT_BYTES = 1_000_000;
/** The socket is paused while this many events are waiting, since a replay arrives faster than it can be filtered. */
const MAX_WAITING = 2000;

const eventSchema = z.looseObject({
  did: z.string(),
  time_us: z.number(),
  commit: z.looseObject({ operation: z.string(), collection: z.string(), rkey: z.string() }).optional(),
});

export type JetstreamEvent = z.infer<typeof eventSchema>;

/**
 * Yields a collection's events starting at `fromUs`, in microseconds. The stream is endless, so closing is an error.
 */
export async function* readJetstream(
  address: string,
  collection: string,
  fromUs: number,
  signal: AbortSignal,
): AsyncGenerator<JetstreamEvent> {
  const url = new URL(address);
  url.searchParams.set('wantedCollections', collection);
  url.searchParams.set('maxMessageSizeBytes', String(MAX_EVENT_BYTES));
  url.searchParams.set('cursor', String(fromUs));
  const failure = (cause: string, retryAfterMs?: number): SourceError =>
    new SourceError(`${redactedUrl(url)} ${cause}. If this continues, check --jetstream-url.`, { retryAfterMs });

  const socket = new WebSocket(url, { maxPayload: 2 * MAX_EVENT_BYTES });
  let closeError: SourceError | undefined;
  const end = (error: SourceError): void => {
    closeError ??= error;
    socket.terminate();
  };
  const silence = setTimeout(() => end(failure(`sent nothing for ${SILENCE_MS / 1000} s`)), SILENCE_MS);
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) =>
    end(failure(`could not be read (${code ?? message})`)),
  );
  socket.on('unexpected-response', (_request, { statusCode, headers }) =>
    end(
      failure(`answered ${statusCode} instead of opening a stream`, Number(headers['retry-after']) * 1000 || undefined),
    ),
  );
  try {
    const options = { signal, close: ['close'], highWaterMark: MAX_WAITING };
    for await (const [data] of on(socket, 'message', options)) {
      const event = parseEvent(String(data));
      if (!event) continue;
      silence.refresh();
      yield event;
    }
  } catch (error) {
    signal.throwIfAborted();
    throw closeError ?? error;
  } finally {
    clearTimeout(silence);
    socket.terminate();
  }
  throw closeError ?? failure('closed the stream');
}

/** One event that can't be read must not block all those after it. */
function parseEvent(text: string): JetstreamEvent | undefined {
  try {
    return eventSchema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
