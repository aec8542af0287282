import express, { Router } from 'express';
import { withBasePath } from '#protocol';
import { packageFile } from '../../platform/package-files';
import { readManual } from './pages';
import { ManualViews } from './views';

/** The manual in docs/, for a building that has no internet. It holds nothing of this installation, so it needs no login. */
export function manualRoutes(): Router {
  let loading: Promise<ManualViews> | undefined;
  function loadViews(): Promise<ManualViews> {
    // They wait for the first reader, so that a server starts without parsing the manual.
    loading ??= readManual().then((pages) => new ManualViews(pages));
    return loading;
  }

  return Router()
    .use('/pictures', express.static(packageFile('docs', 'pictures'), { redirect: false }))
    .get('/search', async ({ query: { q } }, response) => {
      response.send((await loadViews()).search(typeof q === 'string' ? q : ''));
    })
    .get('/{*page}', async ({ path }, response) => {
      const views = await loadViews();
      const page = views.page(withBasePath(`/manual${path.replace(/\/$/, '')}`));
      response.status(page ? 200 : 404).send(page ?? views.missing());
    });
}
