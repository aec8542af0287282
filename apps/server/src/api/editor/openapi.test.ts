import { expect, test } from 'vitest';
import { EDITOR_API, editorRoutes } from '#protocol';
import { editorOf } from '../../../../../test/support/editor-api';
import { start } from '../../../../../test/support/running';

test("the served description has every route, and the server's answers fit the table's schemas", async () => {
  const editor = editorOf(await start());
  const { paths } = await editor.must('GET', '/openapi.json');
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map(
      (method) => `${method.toUpperCase()} ${path.slice(EDITOR_API.length).replace(/\{(\w+)\}/g, ':$1')}`,
    ),
  );
  expect(described.sort()).toEqual(Object.keys(editorRoutes).sort());
  expect(paths['/api/editor/canvases/{id}/restore'].post).toMatchObject({
    description: 'Needs the role Administrator or Designer.',
    parameters: [{ name: 'id', in: 'path', required: true }],
    requestBody: { content: { 'application/json': { schema: { required: ['number'] } } } },
    responses: { 200: { content: { 'application/json': { schema: { required: ['revision', 'content'] } } } } },
  });
  expect(paths['/api/editor/screens/showings'].get.parameters.map(({ name, required }) => [name, required])).toEqual([
    ['first', true],
    ['last', true],
    ['query', false],
  ]);

  await editor.must('POST', '/people/keys', { name: 'Desk' });
  const { playing } = await editor.must('GET', '/canvases');
  for (const path of [
    '/access',
    '/canvases',
    '/canvases/:id',
    '/canvases/:id/history',
    '/campaigns',
    '/campaigns/pledges',
    '/screens',
    '/screens/alerts',
    '/people',
    '/people/audit',
  ]) {
    const answer = await editor.must('GET', `${path.replace(':id', playing)}?shelf=received`);
    // Parsing drops what a schema does not know, so an undescribed field fails too.
    expect(editorRoutes[`GET ${path}`].response.parse(answer), path).toEqual(answer);
  }
});
