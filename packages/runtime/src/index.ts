export type { Instance } from './instance';
export * from './runtime';
export type { Aids, Visit } from './visit';
