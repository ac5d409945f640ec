import { isBytes } from '../../base/bytes.js';
import { WexprDocument } from '../document/document.js';
import { quoteForMessage, WexprError } from '../errors.js';
import { CORE_SCHEMA, isCoreId } from './core.js';
import { SchemaFile, type SchemaWarning } from './schema-file.js';
import type { SchemaType } from './types.js';

/** A schema file: its text, its bytes, or the open document. */
export type SchemaInput = string | Uint8Array | WexprDocument;

/** A resolver's answer. With `location`, that is what the file's own `$refs` are resolved from; by default, its ID. */
export type ResolvedSchema = SchemaInput | { input: SchemaInput; location: string } | undefined;

export interface LoadedSchema {
  readonly file: SchemaFile;
  readonly warnings: readonly SchemaWarning[];
}

/** Loading stops at each ID that the host must resolve, so that it can be driven with or without promises. */
export type Loading = Generator<[id: string, from: string | undefined], LoadedSchema, ResolvedSchema>;

const MAX_FILES = 1000;
const MAX_LINEAGE = 1000;
const MAX_REASONS_IN_MESSAGE = 20;

let core: SchemaFile | undefined;

/** Reads a schema and all that it refers to. Throws a `WexprError` that lists what is wrong with them. */
export function* loadSchema(input: SchemaInput, location: string | undefined): Loading {
  const main = new SchemaFile(open(input), location);
  const files = [main];
  const filesById = new Map<string | undefined, SchemaFile | undefined>([
    [main.id, main],
    [location, main],
  ]);
  for (const file of files) {
    for (const [alias, id] of file.references) {
      if (!isCoreId(id) && !filesById.has(id)) {
        if (files.length === MAX_FILES) throw new WexprError('LimitExceeded', `$refs lead to over ${MAX_FILES} files`);
        const found = unpack(yield [id, file.location], id);
        const next = found && new SchemaFile(openReferenced(found.input, found.location), found.location);
        filesById.set(id, next);
        if (next) files.push(next);
        if (next && !filesById.get(next.id)) filesById.set(next.id, next);
      }
      const imported = isCoreId(id) ? coreFile() : filesById.get(id);
      if (imported) file.imports.set(alias, imported);
    }
  }
  for (const file of files) file.define(coreFile());
  linkTypes(files);
  const errors = files.flatMap((file) => file.reports('errors', file !== main));
  if (errors.length > 0) throw schemaError(errors);
  return { file: main, warnings: files.flatMap((file) => file.reports('warnings', file !== main)) };
}

export function unpack(resolved: ResolvedSchema, id: string): { input: SchemaInput; location: string } | undefined {
  if (!resolved && resolved !== '') return undefined;
  const isInput = typeof resolved === 'string' || isBytes(resolved) || !('input' in resolved);
  return isInput ? { input: resolved, location: id } : resolved;
}

export function coreFile(): SchemaFile {
  if (!core) {
    core = new SchemaFile(WexprDocument.open(CORE_SCHEMA));
    core.define();
    linkTypes([core]);
  }
  return core;
}

function open(input: SchemaInput): WexprDocument {
  return input instanceof WexprDocument ? input : WexprDocument.open(input);
}

function openReferenced(input: SchemaInput, location: string): WexprDocument {
  try {
    return open(input);
  } catch (error) {
    throw error instanceof WexprError ? new WexprError(error.code, `In ${location}: ${error.message}`, error) : error;
  }
}

/** Gives each type its lineage and its kinds, and refuses a cycle of parents. */
function linkTypes(files: readonly SchemaFile[]): void {
  const owners = new Map(files.flatMap((file) => [...file.types.values()].map((type) => [type, file] as const)));
  const trail: SchemaType[] = [];

  /** False after an error. It leaves other types without a lineage, so the first error ends the linking. */
  const link = (type: SchemaType): boolean => {
    if (type.lineage.length > 0) return true;
    const refuse = (reason: string): boolean => {
      owners.get(type)!.refuseParents(type, `The type ${quoteForMessage(type.name)} ${reason}`);
      return false;
    };
    if (trail.includes(type)) {
      const cycle = [...trail.slice(trail.indexOf(type)), type].map(({ name }) => name);
      return refuse(`derives from itself: ${cycle.join(' > ')}`);
    }
    const tooMany = `is part of a hierarchy of over ${MAX_LINEAGE} types`;
    if (trail.push(type) > MAX_LINEAGE) return refuse(tooMany);
    if (!type.parents.every(link)) return false;
    trail.pop();

    const indices = new Map<SchemaType, number>();
    for (const parent of type.parents) {
      for (const ancestor of parent.lineage) if (!indices.has(ancestor.type)) indices.set(ancestor.type, indices.size);
    }
    if (indices.size >= MAX_LINEAGE) return refuse(tooMany);
    type.lineage = [...indices.keys(), type].map((each) => ({
      type: each,
      parents: each.parents.map((parent) => indices.get(parent)!),
    }));
    if (type.kinds.length === 0) type.kinds = [...new Set(type.parents.flatMap(({ kinds }) => kinds))];
    return true;
  };
  for (const type of owners.keys()) if (!link(type)) return;
}

function schemaError(errors: readonly SchemaWarning[]): WexprError {
  const lines = errors.slice(0, MAX_REASONS_IN_MESSAGE).map(({ message }) => message);
  if (errors.length > lines.length) lines.push('There are more errors after these');
  return new WexprError('InvalidExpression', lines.join('\n'), errors[0]);
}
