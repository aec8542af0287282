export type { Instance } from './instance';
export * from './runtime';
export type { Visit } from './visit';
