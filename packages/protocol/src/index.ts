export * from './device';
export * from './editor';
export * from './files';
export * from './screen';
export * from './trigger';
