import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { EDITOR_API } from '#protocol';
import { capitalised } from './shell/format';

/** A request that failed. The status is 0 where the server did not answer. */
export class Failure extends Error {
  readonly status: number;

  constructor(status: number, reason = `the server answered with status ${status}`) {
    super(capitalised(reason).replace(/(?<![.?])$/, '.'));
    this.status = status;
  }
}

export const queries = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

const unreachable = (): Failure => new Failure(0, 'the server cannot be reached');

function failure(status: number, reason: string | undefined, path: string): Failure {
  if (status === 401 && !path.startsWith('/access')) queries.invalidateQueries({ queryKey: ['/access'] });
  return new Failure(status, reason);
}

export async function api<Answer = object>(
  method: 'GET' | 'POST' | 'PUT' | 'DELETE',
  path: string,
  body?: object,
): Promise<Answer> {
  const sent =
    body instanceof Blob
      ? { body }
      : body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await fetch(EDITOR_API + path, { method, ...sent }).catch(() => {
    throw unreachable();
  });
  const answer = await response.json().catch(() => undefined);
  if (!response.ok || answer === undefined) throw failure(response.status, answer?.error, path);
  return answer;
}

/** With `every`, it asks again so many milliseconds after each answer. */
export function useApi<Answer>(path: string, every?: number, enabled = true): UseQueryResult<Answer> {
  return useQuery({ queryKey: [path], queryFn: () => api<Answer>('GET', path), refetchInterval: every, enabled });
}

/** Sends a file. `progress` hears a share from 0 to 1, which `fetch` cannot give. */
export function sendFile<Answer>(
  path: string,
  file: File,
  progress: (share: number) => void = () => {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    request.upload.onprogress = ({ loaded, total }) => progress(loaded / total);
    request.onerror = () => reject(unreachable());
    request.onload = () =>
      request.status === 200
        ? resolve(request.response)
        : reject(failure(request.status, request.response?.error, path));
    request.open(
      'POST',
      `${EDITOR_API}${path}${path.includes('?') ? '&' : '?'}${new URLSearchParams({ name: file.name })}`,
    );
    request.setRequestHeader('content-type', 'application/octet-stream');
    request.send(file);
  });
}
