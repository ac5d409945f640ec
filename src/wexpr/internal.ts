// What the other folders of `src` use of this one, beyond its public index. None of it is promised to users.
export type { DocumentNodes } from './document/nodes.js';
export { requireNode } from './document/paths.js';
export type { NodeChange } from './editing/changes.js';
export type { Place } from './editing/node-edits.js';
export { jsonToWexpr, looksLikeJson } from './json/json-reader.js';
export { hasQuotes, isLiteral } from './json/json-syntax.js';
export { JsonWriter } from './json/json-writer.js';
export { limitsFor } from './limits.js';
export { JSON_SAMPLE_BYTES } from './reading.js';
export { type KeyHint, SchemaHints } from './schema/hints.js';
export { LiveValidator, ProblemIndex, type ValidationState } from './schema/live-validator.js';
export { findPlaces, type TextPlace } from './schema/places.js';
export { chooseSchema, declaredSchemaId } from './schema/schema.js';
export type { NodeProblem } from './schema/validation/problems.js';
export { type ContainerType, isContainerType, type NodeType } from './sink.js';
export type { Span } from './text/syntax.js';
export type { NodeId } from './tree/handles.js';
