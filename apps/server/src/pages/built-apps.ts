import express, { type RequestHandler } from 'express';
import { packageFile } from '../package-files';

/** The browser apps: as they were built, or in development straight from their source. */
export interface Apps {
  assets: RequestHandler;
  page(app: string): RequestHandler;
}

export function builtApps(): Apps {
  const root = packageFile('dist', 'web');
  return {
    assets: express.Router().use('/assets', express.static(`${root}/assets`, { immutable: true, maxAge: '1y' })),
    page: (app) => (_request, response) =>
      response.set('cache-control', 'no-cache').sendFile(`${app}/index.html`, { root }),
  };
}
