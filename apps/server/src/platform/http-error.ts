import type { ErrorRequestHandler, RequestHandler } from 'express';
import type { z } from 'zod';
import type { Log } from './log';

const isBrokenConnection = ({ message, code = '' }: Error & { code?: string }): boolean =>
  /^(57P0|08\w{3}$)/.test(code) || /^(Connection terminated|Client has encountered|Query read timeout)/.test(message);

/** A request that cannot be met, with a reason that its sender may read. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, reason: string) {
    super(reason);
    this.status = status;
  }
}

export const notFound: RequestHandler = (request, _response, next) =>
  next(new HttpError(404, `there is nothing at ${request.method} ${request.path}`));

/** Answers every failed request with `{ "error": reason }`. */
export function errorHandler(log: Log): ErrorRequestHandler {
  return (thrown: Error & { status?: number; limit?: number }, request, response, _next) => {
    const error = isBrokenConnection(thrown)
      ? new HttpError(503, 'the connection to the database broke; the walls play on. Look whether the change was made')
      : thrown;
    const isClientError = error instanceof HttpError || (error.status !== undefined && error.status < 500);
    if (!isClientError) log.error(`${request.method} ${request.path} failed: ${error.message}`, error);
    const reason = thrown.limit
      ? `the request is past the limit of ${Math.round(thrown.limit / 1_024)} KB`
      : error.message;
    if (response.headersSent) response.destroy();
    else if (isClientError) response.status(error.status ?? 400).json({ error: reason });
    else response.status(500).json({ error: 'the server failed; its log has the cause' });
  };
}

/** Parses what a request holds, or throws an HttpError that names the place. `what` names the whole of it. */
export function parseRequest<Schema extends z.ZodType>(
  schema: Schema,
  message: unknown,
  what = 'the request:',
): z.output<Schema> {
  const { data, error } = schema.safeParse(message);
  if (!error) return data;
  const reasons = error.issues.map(
    ({ path, message: problem }) => `${path.length > 0 ? `"${path.join('.')}"` : what} ${problem}`,
  );
  throw new HttpError(400, reasons.slice(0, 3).join('; '));
}
