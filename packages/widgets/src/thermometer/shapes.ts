import type { LabelSpec } from '../drawing';
import type { Box, Size } from '../seam';

type Place = Pick<LabelSpec, 'box' | 'align' | 'verticalAlign'>;

/** Where the parts of one form of thermometer lie. A share runs from 0 to 1. */
export interface Shape {
  figure: Place;
  caption: Place;
  percent: Place;
  /** Without one, a match is named in the caption. */
  match?: Place;
  milestone(share: number): Place;
  thickness: number;
  /** Adds the line from the start to a share to the path. */
  trace(pen: CanvasRenderingContext2D, share: number): void;
  /** Adds a mark across the line to the path. */
  tick(pen: CanvasRenderingContext2D, share: number): void;
  bulb?: { x: number; y: number; radius: number };
}

export const SMALL = 0.42;

function segment(pen: CanvasRenderingContext2D, x1: number, y1: number, x2: number, y2: number): void {
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
}

export function level({ width, height }: Size, wanted: number, marked: boolean): Shape {
  const em = Math.min(wanted, height / (marked ? 3.1 : 2.4));
  const thickness = Math.max(em * 0.18, Math.min(height - em * (marked ? 2.9 : 2.2), em));
  const y = em * 2.15 + thickness / 2;
  const xOf = (share: number): number => thickness / 2 + share * (width - thickness);
  const line: Box = { x: 0, y: em * 1.2, width, height: em * 0.65 };
  return {
    thickness,
    figure: { box: { x: 0, y: 0, width, height: em * 1.25 }, align: 'left', verticalAlign: 'middle' },
    caption: { box: { ...line, width: width * 0.78 }, align: 'left', verticalAlign: 'middle' },
    percent: { box: { ...line, x: width * 0.78, width: width * 0.22 }, align: 'right', verticalAlign: 'middle' },
    milestone(share) {
      const box = { y: y + thickness / 2 + em * 0.24, width: Math.min(em * 3.2, width), height: em * 0.55 };
      const x = xOf(share) - box.width / 2;
      if (share > 0.92) return { box: { ...box, x: width - box.width }, align: 'right' };
      return share < 0.08 ? { box: { ...box, x: 0 }, align: 'left' } : { box: { ...box, x }, align: 'center' };
    },
    trace: (pen, share) => segment(pen, xOf(0), y, xOf(share), y),
    tick: (pen, share) =>
      segment(pen, xOf(share), y + thickness / 2 + em * 0.06, xOf(share), y + thickness / 2 + em * 0.2),
  };
}

export function upright({ width, height }: Size, wanted: number, marked: boolean): Shape {
  const em = Math.min(wanted, height / 7);
  const thickness = Math.min(width * 0.18, height * 0.07);
  const radius = thickness * 0.95;
  const x = marked ? width * 0.34 : width / 2;
  const top = em * 2.9 + thickness / 2;
  const bottom = height - radius * 2;
  const yOf = (share: number): number => bottom - share * (bottom - top);
  const row = (y: number, tall: number): Place => ({
    box: { x: 0, y: em * y, width, height: em * tall },
    align: 'center',
    verticalAlign: 'middle',
  });
  const beside = x + thickness / 2;
  return {
    thickness,
    bulb: { x, y: height - radius - 1, radius },
    figure: row(0, 1.25),
    caption: row(1.25, 0.65),
    percent: row(1.9, 0.65),
    milestone: (share) => ({
      box: { x: beside + em * 0.6, y: yOf(share) - em / 2, width: width - beside - em * 0.6, height: em },
      align: 'left',
      verticalAlign: 'middle',
    }),
    trace: (pen, share) => segment(pen, x, yOf(0), x, yOf(share)),
    tick: (pen, share) => segment(pen, beside + em * 0.12, yOf(share), beside + em * 0.42, yOf(share)),
  };
}

export function ring({ width, height }: Size, wanted: number, marked: boolean): Shape {
  const outer = (Math.min(width, height) / 2) * (marked ? 0.74 : 0.98);
  const thickness = outer * 0.12;
  const radius = outer - thickness / 2;
  const em = Math.min(wanted, radius * 0.45);
  const [x, y] = [width / 2, height / 2];
  const angleOf = (share: number): number => (share - 0.25) * 2 * Math.PI;
  const at = (share: number, distance: number): [number, number] => [
    x + Math.cos(angleOf(share)) * distance,
    y + Math.sin(angleOf(share)) * distance,
  ];
  const centred = ([across, down]: [number, number], wide: number, tall: number): Place => ({
    box: { x: across - wide / 2, y: down - tall / 2, width: wide, height: tall },
    align: 'center',
    verticalAlign: 'middle',
  });
  return {
    thickness,
    figure: centred([x, y - em * 0.35], radius * 1.6, em * 1.25),
    caption: centred([x, y + em * 0.55], radius * 1.5, em * 0.65),
    match: centred([x, y + em * 1.1], radius * 1.4, em * 0.55),
    percent: centred([x, y - em * 1.3], radius, em * 0.65),
    milestone: (share) => centred(at(share, outer * 1.23), outer * 0.34, outer * 0.22),
    trace: (pen, share) => pen.arc(x, y, radius, angleOf(0), angleOf(share)),
    tick: (pen, share) => segment(pen, ...at(share, outer * 1.015), ...at(share, outer * 1.055)),
  };
}
