export * from './device';
export * from './screen';
export * from './trigger';
