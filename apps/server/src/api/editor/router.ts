import express, { type RequestHandler, Router } from 'express';
import type { Access, Route, RouteDefinition } from '#protocol';
import { editorRoutes } from '#protocol';
import type { AuditLog } from '../../auth/audit-log';
import { crossSiteError } from '../../auth/origin';
import { requirePermission } from '../../auth/permissions';
import type { SessionAuth } from '../../auth/session-auth';
import { parseRequest } from '../../platform/http-error';
import type { Log } from '../../platform/log';
import type { Handlers, RouteContext } from './handler';
import { ProgressStream } from './progress-stream';

const DEFAULT_MAX_BODY_BYTES = 2 ** 20;
const MAX_AUDIT_SUBJECT_LENGTH = 200;

/** A handler, once the table has done its typing. */
type AnyHandler = (context: Record<keyof RouteContext<Route>, unknown>) => unknown;

function permissionCheck(permission: RouteDefinition['permission']): RequestHandler {
  return (_request, response, next) => {
    if (permission !== 'anyone' && permission !== 'signed-in' && permission !== 'per-campaign')
      requirePermission(response.locals.access, permission);
    next();
  };
}

function bodyParsers({ upload, maxBodyBytes }: RouteDefinition): RequestHandler[] {
  if (!upload) return [express.json({ limit: maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES })];
  return maxBodyBytes ? [express.raw({ type: upload, limit: maxBodyBytes })] : [];
}

/** Of a parameter that is given several times, the last counts. */
const lastOfEach = (query: object): object =>
  Object.fromEntries(Object.entries(query).map(([name, value]) => [name, Array.isArray(value) ? value.at(-1) : value]));

/** Serves the route table. A request is checked for its login, then for the route's permission, and then handled. */
export function editorRouter(handlers: Handlers, sessionAuth: SessionAuth, auditLog: AuditLog, log: Log): Router {
  function run(route: RouteDefinition, handler: AnyHandler): RequestHandler {
    return async (request, response) => {
      const access: Access | undefined = response.locals.access;
      let subject: unknown = request.body?.name ?? request.query.name;
      response.on('finish', () => {
        if (!route.audit || response.statusCode >= 400) return;
        auditLog
          .record(
            access?.account ?? null,
            route.audit.replace('$', () => String(subject).slice(0, MAX_AUDIT_SUBJECT_LENGTH)),
          )
          .catch((error: Error) => log.warn(`The audit log cannot be written: ${error.message}`, error));
      });
      const progress = new ProgressStream(request, response);
      const context = {
        params: request.params,
        query: () => route.query && parseRequest(route.query, lastOfEach(request.query)),
        body: () => route.body && parseRequest(route.body, request.body),
        access,
        setAuditSubject(name: string) {
          subject = name;
        },
        request,
        response,
        progress: progress.options,
      };
      try {
        const answer = await handler(context);
        if (!route.download) progress.finish(route.response && answer !== undefined ? answer : {});
      } catch (error) {
        progress.fail(error as Error);
      }
    };
  }

  const router = Router();
  function mount(name: Route): void {
    const route: RouteDefinition = editorRoutes[name];
    const [method, path] = name.split(' ') as [string, string];
    router[method.toLowerCase() as 'get' | 'post' | 'put' | 'delete'](
      path,
      permissionCheck(route.permission),
      ...bodyParsers(route),
      run(route, handlers[name] as AnyHandler),
    );
  }

  // The first that fits wins, so /screens/alerts must come before /screens/:id.
  const sortKey = (name: Route): string => name.replaceAll(':', '~');
  const names = (Object.keys(editorRoutes) as Route[]).sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  const isOpen = (name: Route): boolean => editorRoutes[name].permission === 'anyone';

  router.use((request, response, next) => {
    response.set('cache-control', 'no-store');
    next(crossSiteError(request));
  });
  for (const name of names) if (isOpen(name)) mount(name);
  router.use(async (request, response, next) => {
    response.locals.access = await sessionAuth.authenticate(request);
    next();
  });
  for (const name of names) if (!isOpen(name)) mount(name);
  // Only an administrator is told that a path does not exist.
  return router.use(permissionCheck('administer'));
}
