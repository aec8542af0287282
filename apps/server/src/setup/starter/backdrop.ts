import type { Design } from '#protocol';

type Ornament = (width: number, height: number) => string;

const ornaments: Record<Design['ornament'], Ornament> = {
  /** A double line with notched corners, as on an engraved plaque. */
  frame(width, height) {
    const edge = 34;
    const notch = 22;
    const [across, down] = [width, height].map((side) => side - 2 * (edge + notch));
    const turn = (x: number, y: number): string => `a${notch} ${notch} 0 0 0 ${x * notch} ${y * notch}`;
    return [
      `<rect x="24" y="24" width="${width - 48}" height="${height - 48}" stroke-width="2" opacity=".7"/>`,
      `<path opacity=".45" d="M${edge + notch} ${edge}h${across}${turn(1, 1)}v${down}${turn(-1, 1)}h-${across}${turn(-1, -1)}v-${down}${turn(1, -1)}"/>`,
    ].join('\n');
  },
  /** Ripples from the upper right corner. */
  rings: (width) =>
    Array.from(
      { length: 14 },
      (_, at) => `<circle cx="${width + 40}" cy="-60" r="${190 + at * at * 3 + at * 26}" opacity="${(14 - at) / 80}"/>`,
    ).join('\n'),
};

export function backdropOf({ background, colors, ornament }: Design, width: number, height: number): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<radialGradient id="light" cy=".2" r=".9"><stop stop-color="${colors.surface}"/><stop offset="1" stop-color="${background}"/></radialGradient>
<rect width="${width}" height="${height}" fill="url(#light)"/>
<g fill="none" stroke="${colors.accent}" stroke-width="1.5">
${ornaments[ornament](width, height)}
</g>
</svg>
`;
}
