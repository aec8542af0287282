const DONOR_CALLS =
  `overview levels browse donor mark addDonor removeDonor saveRule deleteRule saveField deleteSource undo
  batch progress rows mend adjust tryLevels commit discard connections saveConnection deleteConnection testConnection
  authorize redeem sync`.split(/\s+/);

/** Every route behind the login, aimed so that it changes nothing. */
const routesOf = ({ canvas, picture, photo, pledge, screenId, schedule }) => [
  'GET /canvases',
  'POST /canvases',
  'POST /canvases/import?name=a.zip',
  'POST /canvases/starter',
  'GET /canvases/templates/lobby',
  ...['', '/history', '/thumbnail', '/export', '/preview/data', '/preview/media'].map(
    (rest) => `GET /canvases/${canvas}${rest}`,
  ),
  `PUT /canvases/${canvas}`,
  `PUT /canvases/${canvas}/thumbnail/1`,
  `DELETE /canvases/${canvas}`,
  `POST /canvases/${canvas}/publish`,
  `POST /canvases/${canvas}/restore`,
  'POST /canvases/none/show',
  'POST /media?name=a.exe',
  `GET /media/${picture}`,

  ...[...DONOR_CALLS, 'stage', 'photo', `proof/${canvas}`].map((call) => `POST /donors/${call}`),
  ...['export', 'uses', photo, `proof/${canvas}`].map((path) => `GET /donors/${path}`),

  'GET /campaigns',
  'POST /campaigns',
  'DELETE /campaigns/none',
  'POST /campaigns/picture?name=a.png',
  `GET /campaigns/picture/${photo.split('/').at(-1)}`,
  'POST /campaigns/webhook',
  'GET /campaigns/pledges',
  `PUT /campaigns/pledges/${pledge}`,
  `GET /campaigns/pledges/${pledge}/matches`,
  'POST /campaigns/roof/pledges',

  'GET /screens',
  'POST /screens',
  'GET /screens/showings?first=2024-10-01&last=2024-10-31',
  'GET /screens/showings/export?first=2024-10-01&last=2024-10-31',
  'GET /screens/alerts',
  'PUT /screens/alerts',
  'POST /screens/schedules',
  `DELETE /screens/schedules/${schedule}`,
  `PUT /screens/${screenId}`,
  'DELETE /screens/none',
  `POST /screens/${screenId}/order`,
  `GET /screens/${screenId}/screenshot`,

  'GET /people',
  'POST /people',
  'PUT /people',
  'POST /people/link',
  'POST /people/remove',
  'POST /people/keys',
  'DELETE /people/keys/none',
  'GET /people/audit',
];

/** The status that each role gets from each route. No route takes a list for its body, so whoever is let in gets 400. */
export async function roles(context) {
  const { transcript, administrator, designer, manager, viewer, branch, editorAs } = context;
  const clients = [administrator, designer, manager, viewer, branch, editorAs('stranger')];
  for (const route of routesOf(context)) {
    const statuses = {};
    for (const client of clients)
      statuses[client.who] = (await client.send(route, /^(POST|PUT)/.test(route) ? [] : undefined)).status;
    transcript.note(route, statuses);
  }
}
