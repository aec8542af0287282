import { z } from 'zod';
import { align, color, defineWidget, font, fontSize, fontWeight, locale, timeZone } from '../widget-api';

export const manifest = defineWidget({
  type: 'clock',
  label: 'Clock',
  description: "The time or date, by the server's clock.",
  size: { width: 360, height: 120 },
  icon: 'M20.5 12a8.5 8.5 0 1 1-17 0a8.5 8.5 0 0 1 17 0zM12 7v5l3 2',
  props: z.strictObject({
    timeZone: timeZone().optional().describe("A zone such as Europe/Paris; without it, the screen's own"),
    locale: locale().optional().describe("Whose way of writing it; without it, the canvas's"),
    face: z.enum(['digital', 'analogue']).default('digital').describe('Figures, or hands'),
    shows: z.enum(['time', 'date', 'both']).default('time').describe('What a digital face says'),
    hours: z.enum(['auto', '12', '24']).default('auto').describe('auto follows the locale'),
    showSeconds: z.boolean().default(false).describe('Counts the seconds too'),
    font: font().default('@body').describe('The typeface'),
    fontSize: fontSize().default(56).describe('The size of the figures'),
    fontWeight: fontWeight().default(400).describe('400 is regular, 700 bold'),
    align: align().default('left').describe('Where the figures stand'),
    color: color().default('@text').describe('The colour of figures and hands'),
    accentColor: color('accent').default('@accent').describe('The colour of the rim and the second hand'),
  }),
  outputs: {},
  inputs: {},
});
