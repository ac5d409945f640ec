/**
 * What the other folders of `src` use of this one, beyond its public index. None of it is promised to users.
 *
 * A `WexprDocument` has these internal members. All name nodes by `NodeId`, which holds through edits, undo and redo.
 * Each edit is one undo step and throws a `WexprError` if refused; `transact` joins several.
 *
 * - `nodes` reads. `comment` and `names` give a node's own. `valueKind` tells `7` from `"7"`; `isQuoted` gives the quotes.
 * - `edits` changes data: `set`, `insert`, `remove`, `rename`, `move`, `reorder`, `setQuoted`, and `changeType`, whose
 *   conversions can be converted back. `preview(() => …)` tries any edits of any member unseen, and counts the
 *   references that they would turn into copies and the repeated keys that they would drop: ask the user if either is
 *   above 0. Skip it for a large edit unless `nodes.hasReferences` or there is a warning. Moves, reorders, cuts and
 *   `removeKeepingLinks` keep links; `remove`, `names.remove` and an edit of a reference make copies. Removing takes
 *   the entries' own comments; headings and comments that a line shares stay. `prepareRemove` and `prepareReorder` do
 *   the long part of a large edit in slices.
 * - `comments`: `set` for a node's own; `looseIn(container)` for the rows that belong to no entry, each with its place;
 *   `listingAll` for find and replace; `edit`, `add`, `commentOut` and `commentIn`. A change of a container's loose
 *   comments is reported as `changed` for it, but also list them again when its entries come, go or move.
 * - `names`: `add`, `rename`, `remove`, `inScope`, `uses`, `insertReference`, `setReference` and `spellOut`.
 * - `clipboard`: `copy` and `cut` give a `Clip`. Put its `text` on the system's clipboard and keep the clip; `paste` it
 *   while the clipboard still has that text, and otherwise paste what `read` makes of the text.
 * - `source`, for a text view: `text`, `savedText`, `check`, `replace`, `nodeAt` and `rangeOf`. The text has the file's
 *   own line ends, so a view that unifies them must put them back. `toStringOffset` places an error in it.
 * - `allWarnings` is `warnings` with the no-break spaces in bare words.
 * - `saving({ format, keepsQuotes: true })` writes a converted copy in which `"7"` stays text.
 *
 * A binary file refuses comments, names and `setQuoted`, which it could not store.
 */
export type { Clip, Clipping } from './clipboard/clips.js';
export type { Comment, CommentKind } from './comments/document-comments.js';
export type { DocumentWarning } from './document/warnings.js';
export type { NameInScope } from './editing/document-names.js';
export type { SideEffects } from './editing/state.js';
export { type NodeRange, toStringOffset } from './source/text-map.js';
export type { DocumentNodes, ValueKind } from './document/nodes.js';
export { requireNode } from './document/paths.js';
export type { NodeChange } from './editing/changes.js';
export type { PreparedEdit } from './editing/node-edits.js';
export type { Place } from './editing/entries.js';
/** `jsonToWexpr` takes comments, trailing commas and JSON Lines. Pass `isLines` for a `.jsonl` or `.ndjson` file. */
export { jsonToWexpr, looksLikeJson } from './json/json-reader.js';
export { isLiteral } from './json/json-syntax.js';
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
