// One day's use of a server, through every route and socket message. It imports nothing of the product, so it can be
// played against any build. The recordings depend on each step: add new ones as a subject of their own, at the end.
import { serve } from '../../support/serve';
import { organisation } from '../../support/services/common';
import { sky } from '../../support/services/sky';
import { standIn } from '../../support/stand-in';
import { httpClient } from '../clients';
import { Transcript } from '../transcript';
import { accounts, auditLog, people } from './accounts';
import { campaigns, pledges } from './campaigns';
import { canvases, drafts } from './canvases';
import { deviceApi, pages } from './device';
import { donors, imports, liveSources, removals } from './donors';
import { FILE_CANVAS, FILES } from './inputs';
import { roles } from './roles';
import { screens } from './screens';

const subjects = {
  accounts,
  imports,
  donors,
  canvases,
  drafts,
  campaigns,
  pledges,
  screens,
  deviceApi,
  pages,
  roles,
  liveSources,
  removals,
  people,
  auditLog,
};

/** Plays the scenario against a built `laurel.js`. If a step cannot go on, `failure` says why and the answers end there. */
export async function playScenario(command) {
  const transcript = new Transcript();
  const outside = await standIn((request, response) =>
    request.url === '/alerts' ? response.end() : crm.answer(request, response),
  );
  const crm = sky(organisation(), outside.url);
  const server = await serve(FILE_CANVAS, {
    command,
    files: FILES,
    args: ['--tcp-port', '0'],
    env: { ...crm.env, TZ: 'UTC' },
  });
  const { url } = server;
  transcript.alias('server', url);
  transcript.alias('server', url.replace('127.0.0.1', 'localhost'));
  transcript.alias('outside', outside.url);
  transcript.alias('folder', server.folder);

  // Each subject adds what later ones need.
  const context = {
    transcript,
    server,
    url,
    outside,
    crm,
    sockets: [],
    editorAs: (who) => httpClient(transcript, who, `${url}/api/editor`),
    anyone: httpClient(transcript, 'anyone', url),
  };
  let failure = null;
  try {
    for (const [subject, play] of Object.entries(subjects)) {
      transcript.begin(subject);
      await play(context);
    }
  } catch (error) {
    failure = error;
  }
  for (const socket of context.sockets) socket.close();
  outside.close();
  await server.stop();
  return { answers: transcript.normalised(), failure };
}
