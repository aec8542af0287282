export * from './registry';
export * from './seam';
