export { tableLimits } from './limits';
export { readTable, type Table } from './read-table';
