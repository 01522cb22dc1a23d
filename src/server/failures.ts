import type { FastifyError } from 'fastify';
import { TocsinError, UsageError } from '../domain/errors.ts';
import { describeFailure } from '../platform/failure.ts';
import { outageOf } from '../platform/outages.ts';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly field: string | null = null,
    /** In seconds. */
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

/** A `.catch` handler that turns a `UsageError` into an `HttpError` naming the request field at fault. */
export function attributeToField(field: string, status = 400): (error: unknown) => never {
  return (error) => {
    throw error instanceof UsageError ? new HttpError(status, error.message, field) : error;
  };
}

export function httpErrorOf(error: FastifyError, report: (line: string) => void): HttpError {
  if (error instanceof HttpError) return error;
  const [invalid] = error.validation ?? [];
  if (invalid) {
    const unknown = (invalid.params.keys as string[] | undefined)?.[0];
    const field = unknown ?? (invalid.instancePath.slice(1).replaceAll('/', '.') || String(error.validationContext));
    return new HttpError(400, `${field}: ${invalid.message}`, field);
  }
  const known: unknown = outageOf(error) ?? error;
  if (known instanceof UsageError) return new HttpError(400, known.message, known.field ?? null);
  if (known instanceof TocsinError) return new HttpError(503, known.message);
  if (error.statusCode === 415) {
    return new HttpError(
      415,
      'Only JSON is accepted. Send it with the header "Content-Type: application/json".',
      'body',
    );
  }
  if (error.statusCode && error.statusCode < 500) {
    return new HttpError(error.statusCode, error.message, error.code?.startsWith('FST_ERR_CTP') ? 'body' : null);
  }
  report(`A request failed: ${describeFailure(error)}`);
  return new HttpError(500, 'The request failed on the server. See the server log for the cause.');
}
