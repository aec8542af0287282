import { createServer, type Server as HttpServer } from 'node:http';
import express, { type Express } from 'express';
import helmet from 'helmet';
import { Server } from 'socket.io';
import { MAX_MESSAGE_BYTES } from '#protocol';
import { isCrossSite } from './access/origin';

// Room for the reported state of the largest canvas. Triggers have their own, smaller limit.
const LARGEST_SOCKET_MESSAGE = 8_000_000;

/** The HTTP and socket.io servers, with their headers and limits and as yet no routes. */
export function createHttpServer(): { app: Express; http: HttpServer; io: Server } {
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

  // A trigger by GET carries its whole value in the address.
  const http = createServer({ maxHeaderSize: 4 * MAX_MESSAGE_BYTES, requireHostHeader: false }, app);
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

  const io = new Server(http, {
    serveClient: false,
    maxHttpBufferSize: LARGEST_SOCKET_MESSAGE,
    allowRequest: (request, answer) =>
      answer("another site's page may not use this server", !isCrossSite(request.headers)),
  });
  io.use((_socket, next) => next(new Error('connect to the namespace /device')));
  return { app, http, io };
}
