import { Router } from 'express';
import { accessRoutes } from '../api/access';
import { campaignRoutes } from '../api/campaigns';
import { canvasRoutes } from '../api/canvases';
import { donorRoutes } from '../api/donors';
import { mediaRoutes } from '../api/media';
import { peopleRoutes } from '../api/people';
import { permissions } from '../api/permissions';
import { screenRoutes } from '../api/screens';
import { AuditLog } from '../auth/audit-log';
import type { AppServices } from './services';

/** Gives each subject's routes the services that they ask for. */
export function editorApi(services: AppServices): Router {
  const { database, keyAuth, sessionAuth, keys, media, log } = services;
  const audit = new AuditLog(database);
  return Router()
    .use('/access', accessRoutes(sessionAuth, keyAuth))
    .use(sessionAuth.guard, permissions(audit, log))
    .use('/donors', donorRoutes(services))
    .use('/media', mediaRoutes(media))
    .use('/canvases', canvasRoutes(services))
    .use('/screens', screenRoutes(services))
    .use('/campaigns', campaignRoutes(services))
    .use('/people', peopleRoutes(sessionAuth, keys, audit));
}
