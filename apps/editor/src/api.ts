import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { EditorRoutes, ParamName, Route, RouteInput, RouteOutput, RouteWith } from '#protocol';
import { EDITOR_API, PROGRESS_TYPE, type ProgressLine, withBasePath } from '#protocol';
import { capitalised } from './shell/format';

/** Laurel gives a reason for each refusal, so one of these without a reason is a proxy's. */
const proxyReasons: Record<number, string> = {
  413: 'the proxy in front of Laurel refuses anything this large. Ask whoever runs it to raise its limit, which in nginx is client_max_body_size',
  502: 'the proxy in front of Laurel cannot reach it',
  504: 'the proxy in front of Laurel gave up waiting. Ask whoever runs it to raise its time limit, which in nginx is proxy_read_timeout',
};

/** A request that failed. The status is 0 where the server did not answer. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, reason = proxyReasons[status] ?? `the server answered with status ${status}`) {
    super(capitalised(reason).replace(/(?<![.?])$/, '.'));
    this.status = status;
  }
}

export const queries = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

type Params<R extends Route> = [ParamName<R>] extends [never]
  ? unknown
  : { params: Record<ParamName<R>, string | number> };
type Query<R extends Route> = [RouteInput<R, 'query'>] extends [never]
  ? unknown
  : object extends RouteInput<R, 'query'>
    ? { query?: RouteInput<R, 'query'> }
    : { query: RouteInput<R, 'query'> };
type Body<R extends Route> = EditorRoutes[R] extends { upload: string }
  ? { body: Blob }
  : [RouteInput<R, 'body'>] extends [never]
    ? unknown
    : { body: RouteInput<R, 'body'> };

/** What a route must be given, as a call's last argument. It may be left out where nothing in it is needed. */
type Args<Input> = object extends Input ? [input?: Input] : [input: Input];
interface Timeout {
  /** Without an answer by then, the server counts as out of reach. A weak network drops requests without a word. */
  timeoutMs?: number;
}
export type ApiArgs<R extends Route> = Args<Params<R> & Query<R> & Body<R> & Timeout>;
export type ApiResponse<R extends Route> = EditorRoutes[R] extends { response: unknown }
  ? RouteOutput<R, 'response'>
  : unknown;

type GetRoute = Route & `GET ${string}`;
export type JsonRoute = Exclude<Route, RouteWith<{ download: string }>> | RouteWith<{ download: 'application/json' }>;

/** The same, once the route table has done its typing. */
interface AnyInput extends Timeout {
  params?: Record<string, string | number>;
  query?: Record<string, string | number | undefined>;
  body?: object;
}

function urlOf(route: Route, { params = {}, query = {} }: AnyInput = {}): string {
  const path = route.slice(route.indexOf('/')).replace(/:(\w+)/g, (_, name) => encodeURIComponent(params[name] ?? ''));
  const search = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return withBasePath(EDITOR_API + path) + (search.length > 0 ? `?${new URLSearchParams(search)}` : '');
}

/** A route's address, for a link or a picture. */
export const apiUrl = <R extends GetRoute>(route: R, ...[input]: ApiArgs<R>): string => urlOf(route, input as AnyInput);

/** Has every `useApi` of a route ask again. */
export const refetchRoute = (route: GetRoute): Promise<void> => queries.invalidateQueries({ queryKey: [route] });

const unreachable = (): ApiError => new ApiError(0, 'the server cannot be reached');

function errorOf(route: Route, status: number, reason: string | undefined): ApiError {
  if (status === 401 && !route.includes(' /access')) refetchRoute('GET /access');
  return new ApiError(status, reason);
}

function send(route: Route, { body, timeoutMs, ...address }: AnyInput = {}): Promise<Response> {
  const sent =
    body instanceof Blob
      ? { body }
      : body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const signal = timeoutMs ? AbortSignal.timeout(timeoutMs) : null;
  return fetch(urlOf(route, address), { method: route.split(' ')[0], signal, ...sent }).catch(() => {
    throw unreachable();
  });
}

/** Calls a route of the table in packages/protocol/src/routes. */
export async function api<R extends JsonRoute>(route: R, ...[input]: ApiArgs<R>): Promise<ApiResponse<R>> {
  const response = await send(route, input as AnyInput | undefined);
  const answer = await response.json().catch(() => undefined);
  if (!response.ok || answer === undefined) throw errorOf(route, response.status, answer?.error);
  return answer;
}

/** Saves the answer of a route that no link can lead to, since it has a body. */
export async function download<R extends RouteWith<{ download: string }>>(
  route: R,
  fileName: string,
  ...[input]: ApiArgs<R>
): Promise<void> {
  const response = await send(route, input as AnyInput | undefined);
  if (!response.ok) throw errorOf(route, response.status, jsonOf(await response.text())?.error);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface QueryOptions extends Timeout {
  /** It asks again this long after each answer. */
  pollMs?: number;
  enabled?: boolean;
}

export function useApi<R extends GetRoute & JsonRoute>(
  route: R,
  ...[options]: Args<Params<R> & Query<R> & QueryOptions>
): UseQueryResult<ApiResponse<R>> {
  const { pollMs, enabled = true, ...input } = (options ?? {}) as QueryOptions;
  return useQuery({
    queryKey: [route, input],
    queryFn: () => api(route, ...([input] as unknown as ApiArgs<R>)),
    refetchInterval: pollMs,
    enabled,
  });
}

/** Hears a share from 0 to 1, first of the upload and then of any conversion. */
export type UploadProgress = (share: number, step?: 'Converting') => void;

/** The last whole line of an answer that comes a line at a time. */
function lastLineOf(request: XMLHttpRequest): ProgressLine | undefined {
  if (!request.getResponseHeader('content-type')?.startsWith(PROGRESS_TYPE)) return undefined;
  const line = request.responseText.split('\n').at(-2);
  return line ? JSON.parse(line) : undefined;
}

function jsonOf(text: string): { error?: string } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Sends a file under its own name. `fetch` cannot tell how far an upload has come. */
export function sendFile<R extends RouteWith<{ upload: 'application/octet-stream' }>>(
  route: R,
  file: File,
  progress: UploadProgress = () => {},
  query?: Omit<RouteInput<R, 'query'>, 'name'>,
): Promise<ApiResponse<R>> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded, total }) => progress(loaded / total);
    request.onprogress = () => {
      const line = lastLineOf(request);
      if (line && 'progress' in line) progress(line.progress, 'Converting');
    };
    request.onerror = () => reject(unreachable());
    request.onload = () => {
      const { status, responseText } = request;
      const json = jsonOf(responseText);
      const line = lastLineOf(request) ?? (status === 200 ? { answer: json } : { status, error: json?.error });
      if ('answer' in line) resolve(line.answer as ApiResponse<R>);
      else reject('status' in line ? errorOf(route, line.status, line.error) : unreachable());
    };
    request.open('POST', urlOf(route, { query: { ...query, name: file.name } }));
    request.setRequestHeader('content-type', 'application/octet-stream');
    request.setRequestHeader('accept', `application/json, ${PROGRESS_TYPE}`);
    request.send(file);
  });
}
