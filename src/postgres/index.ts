export { PostgresTable } from './postgres-table.js';
export { RequestError } from './request-error.js';
export type { PostgresColumn, PostgresTableOptions } from './table.js';
