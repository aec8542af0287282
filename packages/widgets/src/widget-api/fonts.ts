/** The families that ship with the player. */
export const bundledFonts = ['Cormorant Garamond', 'EB Garamond', 'Fraunces', 'Source Sans 3'] as const;

/** A font can also be a file beside the canvas. */
export function isFontFile(font: string): boolean {
  return /\.(woff2?|ttf|otf)$/i.test(font);
}
