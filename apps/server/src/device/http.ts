import express, { type Request, Router } from 'express';
import { MAX_MESSAGE_BYTES } from '#protocol';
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

const screenIn = ({ query }: Request): string | undefined =>
  typeof query.screen === 'string' ? query.screen : undefined;

export function deviceRoutes(device: DeviceService): Router {
  return Router()
    .use((_request, response, next) => {
      response.set('cache-control', 'no-store');
      next();
    })
    .post('/trigger', express.text({ type: () => true, limit: MAX_MESSAGE_BYTES }), (request, response) => {
      response.json(device.trigger(fromBody(request), request.ip ?? ''));
    })
    .get('/trigger{/:name}', (request, response) => {
      // A link checker's HEAD, or a browser's guess at what is being typed, must not change the wall.
      if (request.method === 'HEAD' || request.headers['sec-purpose'])
        throw new HttpError(405, 'a trigger is sent by GET or POST');
      response.json(
        device.trigger({ ...fromForm(request.url.replace(/^[^?]*/, '')), ...request.params }, request.ip ?? ''),
      );
    })
    .get('/triggers', (_request, response) => response.json({ triggers: device.triggers }))
    .get('/openapi.json', (_request, response) => response.json(openApi()))
    .get('/state', async (request, response) => {
      response.json({ screens: await device.screens.states({ target: screenIn(request) }) });
    })
    .get('/trace', async (request, response) => {
      response.json({ screens: await device.screens.traces({ target: screenIn(request) }) });
    });
}
