// Never run: the type checker proves that each of these mistakes does not compile.
import { api, apiUrl } from './api';

export async function mistakes(): Promise<void> {
  // @ts-expect-error There is no such path.
  await api('GET /canvas');
  // @ts-expect-error The path has no such method.
  await api('PUT /canvases');
  // @ts-expect-error The path's parameter is missing.
  await api('GET /canvases/:id');
  // @ts-expect-error The body has the wrong shape.
  await api('POST /canvases/:id/publish', { params: { id: 'a' }, body: { revision: '1' } });
  // @ts-expect-error The route takes no body.
  await api('POST /access/logout', { body: {} });
  // @ts-expect-error The answer has no such field.
  (await api('GET /canvases')).screens;
  // @ts-expect-error The query lacks its last day.
  apiUrl('GET /screens/showings/export', { query: { first: '2026-01-01' } });
}
