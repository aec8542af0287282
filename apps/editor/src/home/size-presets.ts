import { canvasLimits } from '#canvas';

export const sizePresets = [
  { name: 'Landscape', width: 1920, height: 1080 },
  { name: 'Portrait', width: 1080, height: 1920 },
  { name: '4K', width: 3840, height: 2160 },
  { name: 'Three wide', width: 5760, height: 1080 },
];

export const isValidSide = (pixels: number): boolean => pixels >= 1 && pixels <= canvasLimits.side;
