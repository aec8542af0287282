import { type ConnectorContext, type ServiceResponse, tableLimits } from '#sources';
import { guardedFetch, readBody } from '../../platform/outbound/guarded-fetch';

const FETCH_TIMEOUT_MS = 330_000;
const MAX_ATTEMPTS = 3;
const DROPPED_CONNECTION_CODES = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

/**
 * Fetches one answer of a live source. A sync makes thousands of requests, and a service may close an idle connection
 * just as it is used again, so a GET whose connection drops is repeated.
 */
export async function fetchWhole(
  address: string,
  request: Parameters<ConnectorContext['fetch']>[1],
  attempt = 1,
): Promise<ServiceResponse> {
  try {
    const response = await guardedFetch(address, {
      ...request,
      slow: true,
      signal: AbortSignal.timeout(FETCH_TIMEOUT_MS),
    });
    return {
      status: response.status,
      header: (name) => response.headers.get(name) ?? '',
      body: await readBody(response, tableLimits.bytes),
    };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (DROPPED_CONNECTION_CODES.includes(code) && request?.method !== 'POST' && attempt < MAX_ATTEMPTS)
      return fetchWhole(address, request, attempt + 1);
    // Its message may quote the address, which may hold a key.
    const cause = /^(it |link-local|only http)/.test(message)
      ? message
      : `it cannot be reached, or broke off${code ? ` (${code})` : ''}`;
    throw new Error(
      `${URL.canParse(address) ? new URL(address).host : 'The address'}: ${cause}. Check the address and the network`,
    );
  }
}
