import { z } from 'zod';
import { nameFormats } from '#donors';
import {
  address,
  align,
  color,
  defineWidget,
  donorSource,
  font,
  fontSize,
  fontWeight,
  pixels,
  seconds,
} from '../widget-api';

const listVariables = ['source_name', 'source_image_url'];
const forwardOutputs = ['onDonorShift', 'onListEnd'];
const listChangeOutputs = ['onDonorShift'];

export const manifest = defineWidget({
  type: 'donor-list',
  label: 'Donor List',
  description: 'Lists of names, one after another, as pages or as a smooth scroll.',
  size: { width: 1200, height: 700 },
  icon: 'M4 6h6M4 10h5M4 14h6M4 18h4M14 6h6M14 10h4M14 14h6M14 18h5',
  initialProps: { lists: [{ name: 'Our donors' }] },
  hint: ({ lists }) =>
    (lists as { source?: unknown }[]).some(({ source }) => source)
      ? ''
      : 'Choose stored lists, drop a spreadsheet here, or paste names',
  props: z.strictObject({
    lists: z
      .array(
        z.strictObject({
          name: z.string().default('').describe('Its name, such as a giving level; ${source_name}'),
          image: address('picture').default('').describe('Its picture; ${source_image_url}'),
          source: donorSource().optional().describe('Where its donors come from'),
        }),
      )
      .max(500)
      .default([])
      .describe('The lists, in the order in which they show'),
    mode: z.enum(['pages', 'scroll']).default('pages').describe('Turns pages, or scrolls upward'),
    columns: z.number().int().min(1).max(24).default(3).describe('Columns of names, which read downward'),
    rows: z.number().int().min(1).max(200).default(10).describe('Rows in view; a long name takes more than one'),
    pageSeconds: seconds().default(10).describe('How long a page shows; 0 turns pages only when told to'),
    speed: z.number().min(0).max(10_000).default(40).describe('Pixels a second, when it scrolls'),
    pauseSeconds: seconds().default(10).describe('How long it rests after a touch'),
    sort: z.enum(['source', 'surname']).default('source').describe("The source's own order, or by surname"),
    nameFormat: z.enum(nameFormats).default('full').describe('How a name is built where the source has its parts'),
    countAnonymous: z.boolean().default(false).describe('Ends each list with "and 12 anonymous donors"'),
    font: font().default('@body').describe('The typeface'),
    fontSize: fontSize().default(32).describe('The size of a name, if its row is tall enough'),
    minFontSize: fontSize().default(18).describe('A long name takes more rows before it shrinks below this'),
    fontWeight: fontWeight().default(400).describe('400 is regular, 700 bold'),
    color: color().default('@text').describe('The colour of the names'),
    accentColor: color('accent').default('@accent').describe('The colour of a name that is touched or jumped to'),
    align: align().default('left').describe('Where a name stands in its column'),
    margin: pixels().default(0).describe('Room round the names'),
    columnGap: pixels().default(40).describe('Room between the columns'),
    balance: z.boolean().default(false).describe("Spreads a list's last page evenly over the columns"),
    gather: z
      .boolean()
      .default(false)
      .describe('Sets a short page in as few columns as it needs; centred names gather in the middle'),
    breakBefore: z
      .array(z.string())
      .default(['and', '&'])
      .describe('Words that a wrapped line would rather begin with'),
    breakAfter: z.array(z.string()).default([]).describe('Words that a wrapped line would rather end with'),
    logo: address('picture', { variables: true })
      .default('')
      .describe("A sponsor's picture in place of its name, such as ${logo}; donors without one show by name"),
    logoRows: z.number().int().min(1).max(20).default(2).describe('The rows that a logo takes'),
  }),
  outputs: {
    onDonorClick: { label: 'A name was tapped', variables: ['fullname', ...listVariables], donorFields: true },
    onDonorShift: { label: 'The next list has begun', variables: listVariables },
    onListEnd: { label: 'The last list has ended', variables: listVariables },
  },
  inputs: {
    shuffleToNextList: { label: 'Turn to the next page', raises: forwardOutputs },
    shuffleToPreviousList: { label: 'Turn to the previous page', raises: listChangeOutputs },
    setAnchor: { label: 'Go to a letter', argument: z.string().describe('A letter') },
    setWord: {
      label: 'Show only the names that contain a word',
      argument: z.string().describe('The word; empty shows every name again'),
      raises: listChangeOutputs,
    },
    nextList: { label: 'Go to the next list', raises: forwardOutputs },
    previousList: { label: 'Go to the previous list', raises: listChangeOutputs },
    showList: { label: 'Go to a list', argument: z.string().describe("The list's name"), raises: listChangeOutputs },
  },
});

export type DonorListProps = z.output<typeof manifest.props>;
