export type { Excerpt } from '../base/position.js';
export { ExprDatabase, type ExprDatabaseOptions, type ExprReadAsyncOptions } from './database.js';
export { ExprError, type ExprErrorCode } from './errors.js';
export { Expr, type ExprType, type ExprValue } from './expr.js';
export { type ExprReadOptions, type ExprSource, parseExpr } from './reading/read.js';
export { type ClipsSlot, ClipsTemplate } from './writing/clips.js';
