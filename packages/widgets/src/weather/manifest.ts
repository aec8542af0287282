import { z } from 'zod';
import { address, color, defineWidget, font, fontSize, seconds } from '../widget-api';

export const manifest = defineWidget({
  type: 'weather',
  label: 'Weather',
  description: 'The weather now and a forecast, from Open-Meteo.',
  size: { width: 620, height: 170 },
  icon: 'M7 18a4 4 0 0 1-.4-8a5.5 5.5 0 0 1 10.6 1a3.5 3.5 0 0 1-.2 7z',
  hint: ({ latitude, longitude, src }) =>
    src || (latitude !== undefined && longitude !== undefined) ? '' : 'Give it a latitude and a longitude',
  props: z.strictObject({
    latitude: z.number().min(-90).max(90).optional().describe('Degrees north'),
    longitude: z.number().min(-180).max(180).optional().describe('Degrees east'),
    src: address('feed')
      .default('')
      .describe("A file or address with a reply in Open-Meteo's form, in place of the provider"),
    units: z.enum(['auto', 'celsius', 'fahrenheit']).default('auto').describe("auto follows the canvas's locale"),
    days: z.int().min(0).max(7).default(3).describe('Days of forecast'),
    refreshSeconds: seconds().min(1).default(900).describe('How often the server asks'),
    font: font().default('@body').describe('The typeface'),
    fontSize: fontSize().default(64).describe('The size of the temperature'),
    color: color().default('@text').describe('The colour of the words'),
    accentColor: color('accent').default('@accent').describe('The colour of the symbols'),
  }),
  outputs: {},
  inputs: {},
});
