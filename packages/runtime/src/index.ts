export type { Instance } from './instance';
export * from './runtime';
export type { A11yOptions, VisitorSession } from './visitor-session';
