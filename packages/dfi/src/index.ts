export * from './address';
export * from './clock';
export * from './engine';
export * from './fake-clock';
export * from './template';
export * from './trace';
export * from './variables';
export * from './wiring';
