export * from './registry';
export * from './widget-api';
