export { tableLimits } from './limits';
export { readTable, type Table } from './read-table';
export { CSV_START, csvLine } from './write-csv';
