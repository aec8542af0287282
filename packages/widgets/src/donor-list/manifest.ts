import { z } from 'zod';
import { defineWidget, donorFilter } from '../widget-api';
import { followingChanges, propsAt, unusedProps } from './inspector';
import { type LayoutName, layoutNames, layouts } from './layouts/registry';
import { commonProps } from './props';

const listVariables = ['source_name', 'source_image_url'];
const forwardOutputs = ['onDonorShift', 'onListEnd'];
const listChangeOutputs = ['onDonorShift'];
// Only a layout reads its own props, and it knows their types.
const layoutProps: Record<never, never> = Object.assign({}, ...layoutNames.map((name) => layouts[name].manifest.props));

export const manifest = defineWidget({
  type: 'donor-list',
  label: 'Donor List',
  description: 'Lists of names, in one of several layouts, as pages or as a smooth scroll.',
  size: { width: 1200, height: 700 },
  icon: 'M4 6h6M4 10h5M4 14h6M4 18h4M14 6h6M14 10h4M14 14h6M14 18h5',
  initialProps: { lists: [{ name: 'Our donors' }], gather: true },
  hint: ({ lists }) =>
    (lists as { source?: unknown }[]).some(({ source }) => source)
      ? ''
      : 'Choose stored lists, drop a spreadsheet here, or paste names',
  unusedProps,
  followingChanges,
  reflow: { fills: true, propsAt },
  avoidsBezels: ({ layout, avoidBezels }) =>
    avoidBezels === true && layouts[layout as LayoutName].manifest.uses.includes('avoidBezels'),
  lazyCode: ({ layout }) => `donor-list/layouts/${layout}`,
  pictureFrame: (props, _size, prop) =>
    prop === 'photo' || prop === 'logo'
      ? layouts[props.layout as LayoutName].manifest.donorPictureFrame?.(props)
      : undefined,
  turns: (props, size) => layouts[props.layout as LayoutName].manifest.turns?.(props, size) ?? [],
  props: z.strictObject({
    layout: z.enum(layoutNames).default('columns').describe('How the names are set out'),
    ...commonProps,
    ...layoutProps,
  }),
  argumentsFor: ({ lists }, input) =>
    input === 'showList' ? (lists as { name: string }[]).flatMap(({ name }) => name || []) : undefined,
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
    setFilter: {
      label: 'Show only the donors who have a value in a field',
      argument: donorFilter().describe('A public field and a value, such as class_year=1985'),
      refusal: (text) =>
        /^\s*$|^\s*[^=\s][^=]*=/.test(text) ? undefined : 'is not a field and a value, such as class_year=1985.',
      raises: listChangeOutputs,
    },
    clearFilter: { label: 'Show every name again', raises: listChangeOutputs },
    highlight: {
      label: 'Go to a name and light it',
      argument: z.string().describe('The name, matched as a search is; empty puts the light out'),
      raises: listChangeOutputs,
    },
    nextList: { label: 'Go to the next list', raises: forwardOutputs },
    previousList: { label: 'Go to the previous list', raises: listChangeOutputs },
    showList: { label: 'Go to a list', argument: z.string().describe("The list's name"), raises: listChangeOutputs },
  },
});
