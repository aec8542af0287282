export type { RendererName } from './renderer';
export * from './stage';
export type { Turn } from './viewport';
