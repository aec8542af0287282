// Never run: the type checker proves that each of these mistakes does not compile.
import type { Handlers } from './handler';

// @ts-expect-error A route has no handler.
export const incomplete: Handlers<'/media'> = { 'GET /media/:file': () => {} };

export const mistakes: Partial<Handlers> = {
  // @ts-expect-error The answer has the wrong shape.
  'POST /canvases': () => ({ id: 1 }),
  // @ts-expect-error The route has no answer.
  'POST /canvases/:id/show': async () => ({ shown: true }),
  // @ts-expect-error The body has no such field.
  'POST /people/keys': ({ body }) => ({ key: body().key }),
  // @ts-expect-error The path has no such parameter.
  'DELETE /screens/:id': ({ params }) => void params.name,
};
