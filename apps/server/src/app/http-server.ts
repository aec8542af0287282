import { readFileSync } from 'node:fs';
import {
  createServer,
  type Server as HttpServer,
  IncomingMessage,
  type ServerOptions,
  ServerResponse,
} from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import express, { type Express } from 'express';
import helmet from 'helmet';
import { Server } from 'socket.io';
import { MAX_MESSAGE_BYTES, socketPath } from '#protocol';
import { crossSiteError } from '../auth/origin';
import { stripBasePath } from './base-path';
import { type ProxySettings, setUpProxy } from './proxy';

// Room for the reported state of the largest canvas. Triggers have their own, smaller limit.
const MAX_SOCKET_MESSAGE_BYTES = 8_000_000;

/** The paths of a certificate and its key. With them the server speaks HTTPS. */
export interface TlsSettings {
  tlsCert?: string | undefined;
  tlsKey?: string | undefined;
}

/**
 * Classes that have Express's prototypes from the start. Otherwise Express swaps them on every request, which slows all
 * the code that touches it and leaves garbage that only a full collection frees.
 */
function messageClassesFor(app: Express): ServerOptions {
  class ExpressRequest extends IncomingMessage {}
  class ExpressResponse<Request extends IncomingMessage> extends ServerResponse<Request> {}
  app.request = Object.setPrototypeOf(ExpressRequest.prototype, app.request);
  app.response = Object.setPrototypeOf(ExpressResponse.prototype, app.response);
  return { IncomingMessage: ExpressRequest, ServerResponse: ExpressResponse };
}

function serverFor(app: Express, { tlsCert, tlsKey }: TlsSettings): HttpServer {
  // A trigger by GET carries its whole value in the address.
  const options = { maxHeaderSize: 4 * MAX_MESSAGE_BYTES, requireHostHeader: false, ...messageClassesFor(app) };
  if (!tlsCert && !tlsKey) return createServer(options, app);
  if (!tlsCert || !tlsKey) throw new Error('--tls-cert and --tls-key go together; give both.');
  try {
    return createSecureServer({ ...options, cert: readFileSync(tlsCert), key: readFileSync(tlsKey) }, app);
  } catch (error) {
    throw new Error(
      `${tlsCert} and ${tlsKey} are not a certificate and its key in PEM form (${(error as Error).message}).`,
    );
  }
}

/** A web server with its headers and limits, and as yet no routes. */
export function createWebServer(settings: TlsSettings & ProxySettings): { app: Express; http: HttpServer } {
  const app = express();
  const directives = {
    'img-src': ["'self'", 'data:', 'blob:'],
    'connect-src': ["'self'", 'data:'],
    'frame-src': ["'self'", 'http:', 'https:'],
    'font-src': ["'self'", 'data:'],
    'style-src': ["'self'", "'unsafe-inline'"],
    // Walls mostly run on plain HTTP inside a building.
    'upgrade-insecure-requests': null,
  };
  app.use(
    helmet({
      contentSecurityPolicy: { directives },
      strictTransportSecurity: false,
      crossOriginOpenerPolicy: false,
      originAgentCluster: false,
      referrerPolicy: { policy: 'same-origin' },
    }),
  );
  app.use(stripBasePath);
  setUpProxy(app, settings);
  const http = serverFor(app, settings);
  http.on('clientError', (error: NodeJS.ErrnoException, socket) => {
    const oversized = error.code === 'HPE_HEADER_OVERFLOW';
    const body = JSON.stringify({
      error: oversized ? 'the request is past the limit of 64 KB' : 'the request is not valid HTTP',
    });
    const head = `HTTP/1.1 ${oversized ? '431 Too Large' : '400 Bad Request'}\r\nContent-Type: application/json\r\nConnection: close`;
    if (socket.writable)
      socket.end(`${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`, () =>
        setTimeout(() => socket.destroy(), 1_000).unref(),
      );
  });

  return { app, http };
}

/** The same, with socket.io. */
export function createHttpServer(settings: TlsSettings & ProxySettings): {
  app: Express;
  http: HttpServer;
  io: Server;
} {
  const { app, http } = createWebServer(settings);
  const io = new Server(http, {
    path: socketPath(),
    serveClient: false,
    maxHttpBufferSize: MAX_SOCKET_MESSAGE_BYTES,
    allowRequest(request, answer) {
      const error = crossSiteError(request);
      answer(error?.message, !error);
    },
  });
  io.use((_socket, next) => next(new Error('connect to the namespace /device')));
  return { app, http, io };
}
