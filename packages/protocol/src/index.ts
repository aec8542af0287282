export * from './screen';
export * from './trigger';
