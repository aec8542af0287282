export * from './fields';
export * from './fonts';
export * from './geometry';
export * from './kind';
export * from './manifest';
export * from './model';
export * from './supplier';
export type * from './view';
export * from './words';
