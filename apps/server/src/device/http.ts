import express, { type Request, type RequestHandler, Router } from 'express';
import { commandValues, MAX_MESSAGE_BYTES, withBasePath } from '#protocol';
import { HttpError } from '../platform/http-error';
import type { DeviceService } from './device-service';
import { openApi } from './openapi';

/** A form or query as a message: `name=a&value=b&variables[room]=c`. */
function fromForm(form: string): Record<string, unknown> {
  const fields = [...new URLSearchParams(form)];
  const variables = fields.flatMap(([name, value]) =>
    /^variables\[.+\]$/s.test(name) ? [[name.slice(10, -1), value]] : [],
  );
  return { ...Object.fromEntries(fields), ...(variables.length > 0 && { variables: Object.fromEntries(variables) }) };
}

// curl labels whatever it is given as a form, so the body itself says what it is.
function fromBody(request: Request): unknown {
  const body: string = request.body ?? '';
  if (!request.is('json') && !/^\s*[{[]/.test(body)) return fromForm(body);
  try {
    return JSON.parse(body);
  } catch (error) {
    throw new HttpError(400, `the body is not valid JSON: ${(error as Error).message}`);
  }
}

const queryOf = ({ url }: Request): Record<string, unknown> => fromForm(url.replace(/^[^?]*/, ''));

/** What comes with a POST whose address has the name: JSON, a form, or the bare value. */
function besideName(request: Request): object {
  const body: string = request.body ?? '';
  const isBare = !/^\s*\{|^(value|screen|key|variables(\[|%5B)[^=]*)=/i.test(body);
  if (!isBare) return fromBody(request) as object;
  return body ? { value: body.replace(/\r?\n$/, '') } : {};
}

const screenIn = ({ query }: Request): string | undefined =>
  typeof query.screen === 'string' ? query.screen : undefined;

export function deviceRoutes(device: DeviceService): Router {
  const readText = express.text({ type: () => true, limit: MAX_MESSAGE_BYTES });
  const sender =
    (kind: 'trigger' | 'command'): RequestHandler =>
    async (request, response) => {
      // A link checker's HEAD, or a browser's guess at what is being typed, must not change the wall.
      if (request.method === 'HEAD' || (request.method === 'GET' && request.headers['sec-purpose']))
        throw new HttpError(405, `a ${kind} is sent by GET or POST`);
      const isAllInBody = request.method === 'POST' && Object.keys(request.params).length === 0;
      const message = isAllInBody
        ? fromBody(request)
        : { ...queryOf(request), ...besideName(request), ...request.params };
      response.json(await device[kind](message, request.ip ?? ''));
    };

  return (
    Router()
      .use((_request, response, next) => {
        response.set('cache-control', 'no-store');
        next();
      })
      // The server prints this address as it starts.
      .get('/', ({ baseUrl }, response) =>
        response.json({
          triggers: device.triggers.map(({ name }) => name),
          commands: Object.keys(commandValues),
          openapi: withBasePath(`${baseUrl}/openapi.json`),
        }),
      )
      .post('/trigger{/:name}', readText, sender('trigger'))
      .get('/trigger{/:name}', sender('trigger'))
      .post('/command{/:command}', readText, sender('command'))
      .get('/command{/:command}', sender('command'))
      .get('/commands', (_request, response) => response.json({ held: device.commands.held }))
      .get('/values', (_request, response) => response.json({ values: device.lastValues }))
      .delete('/values/:name', async ({ params }, response) => response.json(await device.clearValue(params.name)))
      .get('/triggers', (_request, response) => response.json({ triggers: device.triggers }))
      .get('/openapi.json', (_request, response) => response.json(openApi()))
      .get('/state', async (request, response) => {
        response.json({ screens: await device.screens.states({ target: screenIn(request) }) });
      })
      .get('/trace', async (request, response) => {
        response.json({ screens: await device.screens.traces({ target: screenIn(request) }) });
      })
  );
}
