import type { RequestHandler, Response } from 'express';
import type { DonorCall, Right } from '#protocol';
import type { AuditLog } from '../auth/audit-log';
import { requirePermission } from '../auth/permissions';
import { accessOf, accountOf } from '../auth/session-auth';
import type { Log } from '../platform/log';

/** What the audit log says of each call that changes donors. It names none of them. */
const donorDeeds: Partial<Record<DonorCall | 'photo', string>> = {
  mark: 'changed a donor: $',
  addDonor: 'added a donor',
  removeDonor: 'removed a donor',
  photo: "added a donor's photo",
  saveRule: 'saved the list $',
  deleteRule: 'deleted the list $',
  saveField: 'saved the field $',
  deleteSource: 'deleted the source $',
  commit: 'committed an import',
  undo: 'undid the last import',
  saveConnection: 'saved the live source $',
  deleteConnection: 'disconnected a live source',
  redeem: 'connected to Blackbaud',
  sync: 'synced a live source',
};

/**
 * The right that each of the editor's routes needs, and what the audit log says of it, where `$` is the thing's name.
 * The first that fits counts, and what is not here is for administrators. `branch` leaves it to the route.
 */
const table: [route: string, right: Right | 'branch', deed?: string][] = [
  ['GET /canvases/*/export', 'look', 'exported $'],
  ['GET /canvases**', 'look'],
  ['POST /canvases', 'design', 'made the canvas $'],
  ['POST /canvases/import', 'design', 'imported the canvas $'],
  ['POST /canvases/starter', 'design'],
  ['PUT /canvases/*', 'design', 'edited the draft of $'],
  ['DELETE /canvases/*', 'design', 'deleted the canvas $'],
  ['POST /canvases/*/publish', 'design', 'published $'],
  ['POST /canvases/*/show', 'design', 'made $ the default canvas'],
  ['POST /canvases/*/restore', 'design', 'restored an earlier version of $'],
  ['PUT /canvases/*/thumbnail/*', 'design'],
  ['GET /media/*', 'look'],
  ['POST /media', 'design'],

  ['POST /donors/levels', 'look'],
  ...Object.entries(donorDeeds).map(([call, deed]): (typeof table)[number] => [`POST /donors/${call}`, 'donors', deed]),
  ['GET /donors/export', 'donors', 'exported donors'],
  ['POST /donors/proof/*', 'donors', 'signed off a proof sheet'],
  ['GET /donors**', 'donors'],
  ['POST /donors**', 'donors'],

  ['POST /campaigns/webhook', 'administer', "made a new secret for the giving page's webhook"],
  ['GET /campaigns/pledges/*/matches', 'donors'],
  ['GET /campaigns**', 'branch'],
  ['POST /campaigns', 'branch', 'saved the campaign $'],
  ['DELETE /campaigns/*', 'branch', 'deleted the campaign $'],
  ['POST /campaigns/picture', 'branch'],
  ['POST /campaigns/*/pledges', 'branch', 'entered a paper pledge to $'],
  ['PUT /campaigns/pledges/*', 'branch', '$'],

  ['GET /screens/alerts', 'administer'],
  ['PUT /screens/alerts', 'administer', 'changed the alerts'],
  ['GET /screens**', 'look'],
  ['POST /screens/schedules', 'design', 'saved the schedule $'],
  ['DELETE /screens/schedules/*', 'design', 'deleted the schedule $'],
  ['POST /screens/*/order', 'design'],
  ['POST /screens', 'administer', 'paired the screen $'],
  ['PUT /screens/*', 'administer', 'changed the screen $'],
  ['DELETE /screens/*', 'administer', 'revoked the screen $'],

  ['POST /people', 'administer', 'invited $'],
  ['PUT /people', 'administer', 'changed the role of $'],
  ['POST /people/link', 'administer', 'made a password link for $'],
  ['POST /people/remove', 'administer', 'removed the account $'],
  ['POST /people/keys', 'administer', 'made the device key $'],
  ['DELETE /people/keys/*', 'administer', 'revoked the key $'],
];

const patterns = table.map(([route, right, deed]) => ({
  pattern: new RegExp(`^${route.replace(/\*\*?/g, (stars) => (stars === '*' ? '[^/]+' : '(/.*)?'))}/?$`, 'i'),
  right,
  deed,
}));

/** Says what a request is about, where its `name` does not. */
export function setAuditSubject(response: Response, name: string): void {
  response.locals.subject = name;
}

export function permissions(audit: AuditLog, log: Log): RequestHandler {
  return (request, response, next) => {
    const { right = 'administer', deed } =
      patterns.find(({ pattern }) => pattern.test(`${request.method} ${request.path}`)) ?? {};
    if (right !== 'branch') requirePermission(accessOf(response), right);
    response.on('finish', () => {
      const subject = String(response.locals.subject ?? request.body?.name ?? request.query.name).slice(0, 200);
      if (deed && response.statusCode < 400)
        audit
          .record(
            accountOf(response),
            deed.replace('$', () => subject),
          )
          .catch((error: Error) => log.warn(`The audit log cannot be written: ${error.message}`));
    });
    next();
  };
}
