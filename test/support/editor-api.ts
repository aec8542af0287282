import { parseCanvas } from '../../packages/canvas/src/index';

/** Calls a server as the editor does, and keeps its cookie. `call` resolves to the status and the answer. */
export function editorOf(server, headers = {}) {
  const cookies = new Map();
  async function send(method, path, body) {
    const raw = body instanceof Uint8Array;
    const response = await fetch(`${server.url}/api/editor${path}`, {
      method,
      body: raw ? body : JSON.stringify(body),
      headers: {
        ...headers,
        ...(!raw && { 'content-type': 'application/json' }),
        cookie: headers.cookie ?? [...cookies.values()].join('; '),
      },
    });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    return response;
  }
  async function call(...request) {
    const response = await send(...request);
    return { status: response.status, body: await response.json() };
  }
  async function must(...request) {
    const { status, body } = await call(...request);
    if (status !== 200) throw new Error(`${status}: ${body.error}`);
    return body;
  }
  const upload = (name, bytes) => call('POST', `/media?name=${encodeURIComponent(name)}`, Buffer.from(bytes));

  /** Stores a canvas with its files, and returns its id. */
  async function store(document, files = {}) {
    const { id } = await must('POST', '/canvases', { name: 'Test' });
    const content = { canvas: parseCanvas(document).canvas, files: {} };
    for (const [path, bytes] of Object.entries(files)) content.files[path] = (await upload(path, bytes)).body.file;
    await must('PUT', `/canvases/${id}`, { content, base: 1, writer: 'first' });
    return id;
  }

  const draft = (id) => must('GET', `/canvases/${id}`);
  return {
    call,
    must,
    upload,
    store,
    draft,
    bytes: async (path) => new Uint8Array(await (await send('GET', path)).arrayBuffer()),
    publish: async (id) => call('POST', `/canvases/${id}/publish`, { revision: (await draft(id)).revision }),
  };
}
