export * from './connections';
export * from './device';
export * from './donors';
export * from './editor';
export * from './files';
export * from './screen';
export * from './trigger';
