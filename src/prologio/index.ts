export { ExprDatabase, type ExprDatabaseOptions } from './database.js';
export { ExprError } from './errors.js';
export { Expr, type ExprType, type ExprValue } from './expr.js';
export { type ExprReadOptions, type ExprSource, parseExpr } from './reading/read.js';
export { ClipsTemplate } from './template.js';
