// Every person here is invented.
import { box, canvasOf, on, solidSvg, widget } from '../../support/canvases';

export const PASSWORD = 'a released password';

export const PICTURE = Buffer.from(solidSvg('#336699'));
export const PHOTO = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
export const JPEG = Buffer.from([0xff, 0xd8, 0xff, 0xd9]);

export const GIFTS = Buffer.from(`Donor ID,Name,Amount,Gift Date,Fund,Class Year,Anonymous
1,Inès Valcourt,5000,2024-03-14,Library,1988,
2,Corin Ames,50,2024-04-15,Roof fund,1991,
2,Corin Ames,25,2024-05-16,Library,1991,
3,Secretia Veil,70,2024-06-17,Library,1975,Yes
4,Hal Dacre,250,2024-07-18,Roof fund,2002,
5,Odile Ferrant,lots,2024-08-19,Library,1969,
6,Test Entry,1,2024-09-20,Library,2000,
`);

/** A wall of the given sources' names, with a picture and a text that listens for a trigger. */
export const wallOf = (name, sources) =>
  canvasOf(
    [
      widget(
        'wall',
        'donor-list',
        { lists: sources.map((source, at) => ({ name: `List ${at}`, source })) },
        box(0, 0, 800, 400),
      ),
      widget('crest', 'image', { src: 'crest.svg', alt: 'Crest' }, box(0, 400, 200, 200)),
      widget(
        'title',
        'text',
        { text: '${local_api} ${fullname} ${class_year}' },
        {
          ...box(200, 400, 600, 200),
          interactions: [on('greet', 'apply_exposed_variables'), on('wall.onDonorClick', 'apply_exposed_variables')],
        },
      ),
    ],
    {},
    { name },
  );

export const FILE_CANVAS = wallOf('From a file', [{ file: 'names.csv' }]);
export const FILES = { 'names.csv': 'Name\nMara Quill\nIvo Brandt\n', 'crest.svg': PICTURE };
