export type { Bytes } from '../base/bytes.js';
export type { Excerpt } from '../base/position.js';
export type { BinaryOptions } from './binary/binary-writer.js';
export { WexprDocument, type DocumentChange } from './document/document.js';
export type { LoadOptions } from './document/loading.js';
export type { Path } from './document/nodes.js';
export type { PlaceOptions } from './document/paths.js';
export type { SaveOptions } from './document/saving.js';
export type { WexprWarning } from './document/warnings.js';
export { WexprError, type WexprErrorCode } from './errors.js';
export { Expression, type ExpressionType } from './expression.js';
export type { Limits } from './limits.js';
export { parse, stringify, type StringifyOptions } from './plain.js';
export type { ReadOptions, References } from './reading.js';
export type { ResolvedSchema, SchemaInput } from './schema/loading.js';
export type { SchemaWarning } from './schema/schema-file.js';
export {
  type SchemaLoadOptions,
  type SchemaOptions,
  type SchemaProblem,
  type ValidateAsyncOptions,
  type ValidateOptions,
  WexprSchema,
} from './schema/schema.js';
export type { SchemaProblemCode } from './schema/validation/problems.js';
export type { TextOptions } from './text/text-writer.js';
export type { WexprValue } from './to-js.js';
