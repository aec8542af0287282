import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import { z } from 'zod';
import { variableKey } from '#dfi';
import { dateOrders } from '#donors';
import { type AddressKind, type ColorRole, field } from './field-map';
import { hoursShape, withDaysInOrder } from './hours';

extend([names]);

/** `@accent` is the theme's accent. */
export const THEME_PREFIX = '@';

export const plainColor = (): z.ZodString =>
  z.string().refine((value) => colord(value).isValid(), 'is not a colour; write one such as #10202b or white');

export const color = (role: ColorRole = 'ink'): z.ZodString =>
  field(
    z
      .string()
      .refine(
        (value) => value.startsWith(THEME_PREFIX) || colord(value).isValid(),
        'is not a colour; write one such as #10202b, white or @accent',
      ),
    { kind: 'color', role },
  );

export const font = (): z.ZodString => field(z.string().min(1), { kind: 'font' });
export const fontSize = (): z.ZodNumber => field(z.number().min(1).max(2_000), { kind: 'fontSize' });
export const fontWeight = (): z.ZodNumber => z.number().int().min(100).max(900);
export const pixels = (): z.ZodNumber => field(z.number().min(0).max(16_384), { kind: 'pixels' });
export const seconds = (): z.ZodNumber => z.number().min(0).max(31_536_000);
function succeeds(make: () => unknown): boolean {
  try {
    return make() !== undefined;
  } catch {
    return false;
  }
}

export const locale = (): z.ZodString =>
  z.string().refine((tag) => succeeds(() => new Intl.Locale(tag)), 'is not a locale; write one such as en-US or fr');
export const timeZone = (): z.ZodString =>
  z
    .string()
    .refine(
      (zone) => succeeds(() => new Intl.DateTimeFormat('en', { timeZone: zone })),
      'is not a time zone; write one such as America/New_York',
    );

export const hours = (): z.ZodObject<typeof hoursShape, z.core.$strict> =>
  field(withDaysInOrder(z.strictObject(hoursShape)), { kind: 'hours' });

const share = z.number().min(0).max(1).default(0.5);
const focusSchema = z.strictObject({ x: share, y: share });
/** A point of the picture in the prop `src`. With `fit` and `zoom` beside it, the editor can crop that picture. */
export const focus = (): typeof focusSchema => field(focusSchema.clone(), { kind: 'focus' });

export const pageId = (): z.ZodString => field(z.string(), { kind: 'page' });
export const campaignId = (): z.ZodString => field(z.string(), { kind: 'campaign' });
/** One of the figures of the campaign that the widget's `campaign` names. */
export const campaignFigure = (): z.ZodString => field(z.string().max(200), { kind: 'campaignFigure' });
/** As a clock on the wall reads it, or empty. */
export const dateTime = (): z.ZodString =>
  field(
    z
      .string()
      .refine(
        (text) =>
          text === '' || (text.length === 16 && z.iso.datetime({ local: true }).safeParse(`${text}:00`).success),
        'is not a day and a time; write one such as 2026-12-31T20:00',
      ),
    { kind: 'dateTime' },
  );

/**
 * Names a field of the widget's own donors, or of those of the Donor List that it names, so that screens are sent that
 * field if it is public. The words in `except` mean something else.
 */
export const donorField = ({ except = [] as readonly string[] } = {}): z.ZodString =>
  field(z.string().max(200), { kind: 'donorField', except });
/** The keys in a `donorField`, which may name several with `|` between them. */
export const fieldKeysIn = (value: string): string[] => value.split('|').map(variableKey).filter(Boolean);
/** An argument such as `class_year=1985`. Where an interaction spells the field out, screens are sent it too. */
export const donorFilter = (): z.ZodString => field(z.string(), { kind: 'donorFilter' });

export const widgetId = (type: string): z.ZodString => field(z.string(), { kind: 'widget', type });
/** Words that visitors read, and that take no variables. */
export const plainText = (schema = z.string()): z.ZodString => field(schema, { kind: 'text', variables: false });
export const template = (): z.ZodString => field(z.string(), { kind: 'text', variables: true });

/** A path inside the canvas's folder, or a web address. */
export const address = (of: AddressKind, { variables = false } = {}): z.ZodString =>
  field(z.string(), { kind: 'address', of, variables });

const sourceSchema = z
  .strictObject({
    file: z.string().min(1).optional().describe('An Excel, OpenDocument, CSV or Word file, relative to the canvas'),
    nameColumn: z.string().optional().describe('The header of the column that holds the names'),
    sheet: z.string().optional().describe("A workbook's sheet; without it, the first and those that are levels"),
    headerRow: z
      .int()
      .min(0)
      .optional()
      .describe('The row that is the header, or 0 for none; without it, it is looked for'),
    answers: z
      .record(z.string(), z.string())
      .optional()
      .describe('For each question that the file raises, by its id or key, the choice'),
    dateOrder: z.enum(dateOrders).optional().describe('How the file writes 03/04/2025'),
    url: z
      .string()
      .regex(/^https?:\/\//i, 'is not a web address')
      .optional()
      .describe('A published sheet or CSV, in place of a file'),
    refreshSeconds: seconds().min(1).optional().describe('How often that is read; without it, every 300'),
    list: z.string().min(1).optional().describe("A stored list's id, in place of a file"),
  })
  .refine(
    ({ file, url, list }) => [file, url, list].filter(Boolean).length === 1,
    'needs one of "file", "url" and "list"',
  );
export type DonorSource = z.output<typeof sourceSchema>;
export const donorSource = (): typeof sourceSchema => field(sourceSchema.clone(), { kind: 'donors' });

export const objectFit = (): z.ZodEnum<{ contain: 'contain'; cover: 'cover'; stretch: 'stretch' }> =>
  z.enum(['contain', 'cover', 'stretch']);
export const align = (): z.ZodEnum<{ left: 'left'; center: 'center'; right: 'right' }> =>
  z.enum(['left', 'center', 'right']);
