import { z } from 'zod';
import { defineLayout, type LayoutProps } from '../../layout';

export const manifest = defineLayout({
  props: {
    balance: z.boolean().default(false).describe("Spreads a list's last page evenly over the columns"),
    gather: z
      .boolean()
      .default(false)
      .describe('Sets a short page in as few columns as it needs; centred names gather in the middle'),
    logoRows: z.number().int().min(1).max(20).default(2).describe('The rows that a logo takes'),
  },
  uses: [
    'mode',
    'columns',
    'rows',
    'pageSeconds',
    'entrance',
    'speed',
    'softEdge',
    'countAnonymous',
    'secondLine',
    'logo',
    'marks',
    'font',
    'fontSize',
    'minFontSize',
    'fontWeight',
    'color',
    'accentColor',
    'align',
    'margin',
    'avoidBezels',
    'columnGap',
    'breakBefore',
    'breakAfter',
  ],
  turns({ mode, columns, rows, pageSeconds, speed, margin }, { height }) {
    const names = Number(columns) * Number(rows);
    if (mode === 'pages') return [{ names, seconds: Number(pageSeconds), path: ['pageSeconds'] }];
    // A scroll replaces all that is in view in the time that a name takes to cross it.
    return speed ? [{ names, seconds: (height - 2 * Number(margin)) / Number(speed), path: ['speed'] }] : [];
  },
});

export type ColumnsProps = LayoutProps<typeof manifest>;
