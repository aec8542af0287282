import type { RequestHandler } from 'express';
import { triggerNames } from '#canvas';
import { withBasePath } from '#protocol';
import type { ApiKeyAuth } from '../../auth/api-key-auth';
import { html, page } from '../../platform/html';
import type { Log } from '../../platform/log';
import { withHostsOnly } from '../../platform/outbound/without-secrets';
import type { CanvasSession } from '../../playback/canvas-session';
import type { PlaybackManager } from '../../playback/playback-manager';
import type { ClusterScreens } from '../../screens/cluster-screens';

export function frontPage(
  playback: PlaybackManager,
  screens: ClusterScreens,
  keyAuth: ApiKeyAuth,
  log: Log,
): RequestHandler {
  return (request, response) => {
    const session = playback.sessions.get(playback.defaultCanvasId) as CanvasSession;
    const triggers = triggerNames(session.canvas);
    const address = `${request.protocol}://${request.host}${withBasePath('/api/device/trigger')}/${encodeURIComponent(triggers[0] ?? 'button1')}`;
    const ids = screens.connected.map(({ id, name }) => name ?? id);
    const warnings = log.warnings.map(
      ({ time, message }) => html`<li><time>${new Date(time).toLocaleString()}</time> ${withHostsOnly(message)}</li>`,
    );
    const body = html`
<p>${ids.length === 0 ? 'No screen is connected yet.' : `Playing on ${ids.length === 1 ? 'one screen' : `${ids.length} screens`}: ${ids.slice(0, 50).join(', ')}.`}</p>
<a class="button" href="${withBasePath('/player')}">Open the player</a>
<a class="button" href="${withBasePath('/editor')}">Open the editor</a>
<a class="button" href="${withBasePath('/manual')}">Read the manual</a>
<h2>Device API</h2>
<p>${triggers.length === 0 ? 'This canvas listens for no triggers.' : `This canvas listens for ${triggers.join(', ')}.`}</p>
<pre>curl ${keyAuth.onNetwork ? '-H "Authorization: Bearer KEY" ' : ''}"${address}"</pre>
<h2>Recent problems</h2>
${warnings.length === 0 ? html`<p>None since the server started.</p>` : html`<ul>${warnings}</ul>`}`;
    response.set('cache-control', 'no-store').send(page(session.canvas.name, body));
  };
}

export const lockedPage: RequestHandler = (request, response) => {
  const kept = Object.entries(request.query).filter(([name]) => name !== 'key');
  const body = html`
<p>${request.query.key ? 'That key is wrong. ' : ''}Enter the key that the server printed when it started. This browser will remember it.</p>
<form>
${kept.map(([name, value]) => html`<input type="hidden" name="${name}" value="${String(value)}">`)}
<input name="key" aria-label="Key" autocomplete="off" required autofocus>
<button class="button">Unlock</button>
</form>`;
  response.send(page('This wall needs its key', body));
};
