import type { Router } from 'express';
import { accessHandlers } from '../api/editor/access';
import { campaignHandlers } from '../api/editor/campaigns';
import { canvasHandlers } from '../api/editor/canvases';
import { controlHandlers } from '../api/editor/control';
import { donorHandlers } from '../api/editor/donors';
import type { Handlers } from '../api/editor/handler';
import { listingHandlers } from '../api/editor/listings';
import { mediaHandlers } from '../api/editor/media';
import { editorOpenApi } from '../api/editor/openapi';
import { peopleHandlers } from '../api/editor/people';
import { pledgeHandlers } from '../api/editor/pledges';
import { recognitionHandlers } from '../api/editor/recognition';
import { retentionHandlers } from '../api/editor/retention';
import { editorRouter } from '../api/editor/router';
import { screenHandlers } from '../api/editor/screens';
import { serverHandlers } from '../api/editor/server';
import { webHandlers } from '../api/editor/web';
import { AuditLog } from '../auth/audit-log';
import type { AppServices } from './services';

/** Gives each subject's handlers the services that they ask for. */
export function editorApi(services: AppServices): Router {
  const { database, singleSignOn, sessionAuth, keys, media, log } = services;
  const auditLog = new AuditLog(database);
  const handlers: Handlers = {
    ...accessHandlers(services, auditLog),
    ...canvasHandlers(services),
    ...mediaHandlers(media),
    ...donorHandlers(services),
    ...recognitionHandlers(services),
    ...campaignHandlers(services),
    ...pledgeHandlers(services),
    ...screenHandlers(services),
    ...controlHandlers(services.device, services.registry),
    ...peopleHandlers(sessionAuth, keys, auditLog, singleSignOn),
    ...retentionHandlers(services.retention),
    ...webHandlers(services),
    ...listingHandlers(services),
    ...serverHandlers(services.health, services.backups),
    'GET /openapi.json': editorOpenApi,
  };
  return editorRouter(handlers, sessionAuth, auditLog, log);
}
