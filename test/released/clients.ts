import { parse as parseCsv } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { io } from 'socket.io-client';

const HEADERS = ['content-type', 'content-disposition', 'cache-control', 'location'];
const MESSAGE_TIMEOUT_MS = 15_000;

/** An object of the given keys. Unlike a list, it still matches when a later release has more. */
export const setOf = (keys) => Object.fromEntries(keys.map((key) => [key, true]));

/** What a program could rely on in a body of each type. */
function contentOf(type, bytes) {
  if (type.includes('json')) return JSON.parse(bytes.toString());
  if (type.includes('csv')) return parseCsv(bytes, { bom: true }).map((cells) => ({ ...cells }));
  if (type.includes('zip')) return { files: setOf(Object.keys(unzipSync(bytes)).sort()) };
  if (type.includes('html'))
    return {
      inputs: setOf([...bytes.toString().matchAll(/<(?:input|textarea)[^>]* name="(\w+)"/g)].map(([, name]) => name)),
    };
  return { empty: bytes.length === 0 };
}

function encode(body) {
  if (body === undefined || body instanceof Uint8Array || body instanceof URLSearchParams) return { body };
  return { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
}

/** One person or program that calls the routes under `base`, and keeps its cookies. */
export function httpClient(transcript, who, base) {
  const cookies = new Map();

  /** Leaves nothing in the transcript. */
  async function send(route, body, headers = {}) {
    const [method, path] = route.split(' ');
    const encoded = encode(body);
    const response = await fetch(base + path, {
      method,
      body: encoded.body,
      headers: { cookie: cookie(), ...encoded.headers, ...headers },
      redirect: 'manual',
    });
    const set = response.headers.getSetCookie();
    for (const line of set) cookies.set(line.split('=')[0], line.split(';')[0]);
    const bytes = Buffer.from(await response.arrayBuffer());
    return {
      status: response.status,
      headers: Object.fromEntries(HEADERS.map((name) => [name, response.headers.get(name) ?? undefined])),
      setsCookie: set.length > 0 || undefined,
      body: contentOf(response.headers.get('content-type') ?? '', bytes),
      bytes,
    };
  }

  /**
   * Notes the answer, and returns its body. `keep` chooses what is noted of the body, where the rest is free to change.
   * `mentions` are texts that a page is searched for.
   */
  async function call(route, body, { headers, keep = (all) => all, mentions } = {}) {
    const { bytes, ...answer } = await send(route, body, headers);
    transcript.note(`${who}: ${route}`, {
      ...answer,
      body: answer.status === 200 ? keep(answer.body, bytes) : answer.body,
      mentions: mentions && Object.fromEntries(mentions.map((text) => [text, bytes.includes(text)])),
    });
    return answer.body;
  }

  const cookie = () => [...cookies.values()].join('; ');
  return Object.assign(call, { send, cookie, who });
}

/** A socket that notes what it is told, when the scenario asks for it. `sockets` collects it, to be closed. */
export function socketClient({ transcript, url, sockets }, who, namespace, options = {}) {
  const socket = io(url + namespace, { transports: ['websocket'], reconnection: false, forceNew: true, ...options });
  const unread = [];
  let wake = () => {};
  function keep(event, ...given) {
    unread.push({ event, given });
    wake();
  }
  socket.onAny(keep);
  socket.on('connect', () => keep('connect'));
  socket.on('disconnect', () => keep('disconnect'));
  socket.on('connect_error', ({ message, data }) => keep('connect_error', { message, data }));
  sockets.push(socket);

  /** The arguments of the first unread message of that name which `fits`. Leaves nothing in the transcript. */
  async function next(event, fits = () => true) {
    const deadline = Date.now() + MESSAGE_TIMEOUT_MS;
    while (Date.now() < deadline) {
      const at = unread.findIndex((message) => message.event === event && fits(...message.given));
      if (at >= 0) return unread.splice(at, 1)[0].given;
      await new Promise((resolve) => {
        wake = resolve;
        setTimeout(resolve, 500);
      });
    }
    throw new Error(`${who} was never sent "${event}".`);
  }

  return {
    socket,
    next,
    hears: async (event, fits) => transcript.note(`${who} hears ${event}`, await next(event, fits)),
    asks: async (event, ...given) =>
      transcript.note(`${who} asks ${event}`, await socket.timeout(MESSAGE_TIMEOUT_MS).emitWithAck(event, ...given)),
    /** Resolves once the server has taken all that this screen has sent. */
    flush: () => socket.timeout(MESSAGE_TIMEOUT_MS).emitWithAck('time'),
  };
}
