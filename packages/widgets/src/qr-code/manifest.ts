import { z } from 'zod';
import { campaignId, color, defineWidget, template, variablesInput } from '../widget-api';

export const manifest = defineWidget({
  type: 'qr-code',
  label: 'QR Code',
  description: 'A code that a phone can scan from the screen.',
  size: { width: 240, height: 240 },
  icon: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h3v3M20 14v6h-6',
  initialProps: { value: 'https://example.org/give' },
  props: z.strictObject({
    value: template().default('').describe('An address or any text, with ${variables}'),
    campaign: campaignId().default('').describe('A public campaign, whose pledge page then replaces the value'),
    color: color('fixed').default('#000000').describe('The colour of the squares; phones want it dark'),
    background: color('fixed').default('#ffffff').describe('The colour between and round them'),
    alt: template().default('').describe('What a screen reader says; without it, the value'),
  }),
  outputs: {},
  inputs: variablesInput,
});
