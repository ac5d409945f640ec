import { runToEnd } from '../../base/slices.js';
import type { WexprDocument } from '../document/document.js';
import type { DocumentNodes, Path } from '../document/nodes.js';
import { quoteForMessage } from '../errors.js';
import type { NodeType } from '../sink.js';
import type { NodeId } from '../tree/handles.js';
import { isCoreId } from './core.js';
import { Pattern } from './patterns/pattern.js';
import { findPlaces, type Target } from './places.js';
import { type Instance, SchemaType } from './types.js';

/** Something in a schema that has no effect, and so may be a mistake. */
export interface SchemaWarning {
  /** The message names the file, unless it is the schema itself, and the line and column. */
  readonly message: string;
  readonly path: Path;
  readonly line: number;
  readonly column: number;
}

interface Report extends Target {
  readonly reason: string;
}

const ROOT_KEYWORDS = ['$id', '$schema', 'title', 'description', '$refs', '$types', 'rootType'];
const INSTANCE_KEYWORDS = ['type', 'description', 'optional'];
const DEFINITION_KEYWORDS = [
  'type',
  'primitiveType',
  'description',
  'valueRegex',
  'arrayAllElements',
  'mapProperties',
  'mapAllProperties',
  'mapKeyType',
  'mapAllowAdditionalProperties',
];
const PRIMITIVE_TYPES: Readonly<Record<string, NodeType>> = {
  nullType: 'null',
  value: 'value',
  array: 'array',
  map: 'map',
  binaryData: 'binaryData',
};
const MAX_REPORTS = 1000;

/**
 * Reads one schema file in two passes, so that types and files can refer to each other in any order:
 * the constructor declares its names, and `define` fills in the types once `imports` is complete.
 */
export class SchemaFile {
  readonly location: string | undefined;
  readonly id: string | undefined;
  readonly title: string | undefined;
  readonly description: string | undefined;
  readonly types = new Map<string, SchemaType>();
  /** The schema ID for each alias of `$refs`. */
  readonly references = new Map<string, string>();
  /** By alias. One that the host could not resolve is absent. */
  readonly imports = new Map<string, SchemaFile>();
  rootType: SchemaType | undefined;
  readonly #doc: WexprDocument;
  readonly #nodes: DocumentNodes;
  readonly #errors: Report[] = [];
  readonly #warnings: Report[] = [];
  #core: SchemaFile | undefined;

  constructor(doc: WexprDocument, location?: string) {
    const { root } = doc.nodes;
    this.location = location;
    this.#doc = doc;
    this.#nodes = doc.nodes;
    if (!this.#expectMap(root, 'A schema')) return;
    this.#warnOfOtherKeywords(root, ROOT_KEYWORDS);
    this.id = this.#text(this.#field(root, '$id'));
    this.title = this.#text(this.#field(root, 'title'));
    this.description = this.#text(this.#field(root, 'description'));
    const version = this.#field(root, '$schema');
    if (version && !isCoreId(this.#text(version) ?? '')) {
      this.#warn(version, 'This version of the schema language is unknown; the file is read as version 1');
    }
    for (const [alias, node] of this.#entries(root, '$refs')) this.references.set(alias, this.#text(node) ?? '');
    for (const [name, node] of this.#entries(root, '$types')) {
      if (name.includes('::')) this.#refuse(node, 'The name of a type cannot contain ::', true);
      this.types.set(name, new SchemaType(name));
    }
    for (const { code, message, path } of doc.warnings) {
      if (code === 'DuplicateKey') this.#warnings.push({ reason: message, node: doc.nodes.find(path)!, isInKey: true });
    }
  }

  /** A bare name that the file does not define is looked up in `core`. */
  define(core?: SchemaFile): void {
    const nodes = this.#nodes;
    this.#core = core;
    for (const [alias, id] of this.references) {
      if (!this.imports.has(alias)) this.#warn(nodes.find(['$refs', alias])!, notResolved(id));
    }
    for (const [name, type] of this.types) this.#defineType(type, nodes.find(['$types', name])!);
    this.rootType = this.#typeNamedBy(this.#field(nodes.root, 'rootType'));
  }

  /** Records an error in the parents of one of this file's types. */
  refuseParents({ name }: SchemaType, reason: string): void {
    this.#refuse(this.#nodes.find(['$types', name, 'type'])!, reason);
  }

  /** The errors or the warnings, in the order of the text. */
  reports(which: 'errors' | 'warnings', namesFile: boolean): SchemaWarning[] {
    const reports = which === 'errors' ? this.#errors : this.#warnings;
    const places = runToEnd(findPlaces(this.#doc, reports));
    const file = namesFile ? `${this.location}, ` : '';
    const located = reports.map(({ reason, node }, index) => {
      const path = this.#nodes.path(node);
      const { line, column } = places[index]!;
      const place = line > 0 ? `line ${line}, column ${column}` : `at ${JSON.stringify(path)}`;
      return { message: `${reason} (${file}${place})`, path, line, column };
    });
    return located.sort((a, b) => a.line - b.line || a.column - b.column);
  }

  #defineType(type: SchemaType, node: NodeId): void {
    if (!this.#expectMap(node, 'The definition of a type')) return;
    const field = (keyword: string): NodeId | undefined => this.#field(node, keyword);
    this.#warnOfOtherKeywords(node, DEFINITION_KEYWORDS);
    if (!field('type') && !field('primitiveType')) this.#refuse(node, 'A definition needs a type or a primitiveType');
    type.description = this.#text(field('description'));
    type.kinds = this.#kinds(field('primitiveType'));
    type.parents = this.#parents(field('type'));
    type.pattern = this.#pattern(field('valueRegex'));
    type.allElements = this.#instance(field('arrayAllElements'));
    type.allProperties = this.#instance(field('mapAllProperties'));
    type.keyType = this.#typeNamedBy(field('mapKeyType'));
    type.allowsAdditional = this.#flag(field('mapAllowAdditionalProperties'));
    for (const [key, property] of this.#entries(node, 'mapProperties')) {
      const instance = this.#instance(property);
      if (instance) type.properties.set(key, instance);
    }
  }

  #kinds(node: NodeId | undefined): NodeType[] {
    const word = this.#text(node);
    if (word === undefined) return [];
    if (Object.hasOwn(PRIMITIVE_TYPES, word)) return [PRIMITIVE_TYPES[word]!];
    this.#refuse(node!, `The primitiveType must be one of ${Object.keys(PRIMITIVE_TYPES).join(', ')}`);
    return [];
  }

  #parents(node: NodeId | undefined): SchemaType[] {
    if (!node) return [];
    const names = this.#nodes.type(node) === 'array' ? [...this.#nodes.children(node)] : [node];
    if (names.length === 0) this.#refuse(node, 'An array of types needs at least one');
    return [...new Set(names.flatMap((name) => this.#typeNamedBy(name) ?? []))];
  }

  #pattern(node: NodeId | undefined): Pattern | undefined {
    const source = this.#text(node);
    try {
      return source === undefined ? undefined : new Pattern(source);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.#warn(node!, `Values are not checked against this pattern, because ${error.message}`);
      return undefined;
    }
  }

  #instance(node: NodeId | undefined): Instance | undefined {
    if (!node || !this.#expectMap(node, 'The rule for an entry, such as @(type Value),')) return undefined;
    this.#warnOfOtherKeywords(node, INSTANCE_KEYWORDS);
    const description = this.#text(this.#field(node, 'description'));
    const optional = this.#flag(this.#field(node, 'optional'));
    const name = this.#field(node, 'type');
    if (!name || this.#nodes.type(name) === 'array') {
      this.#refuse(name ?? node, 'The rule for an entry needs exactly one type; define a union under $types');
      return undefined;
    }
    const type = this.#typeNamedBy(name);
    return type && { type, description, optional };
  }

  #typeNamedBy(node: NodeId | undefined): SchemaType | undefined {
    const name = this.#text(node);
    if (name === undefined) return undefined;
    const split = name.indexOf('::');
    let cause = '';
    let type: SchemaType | undefined;
    if (split < 0) {
      type = this.types.get(name) ?? this.#core?.types.get(name);
    } else {
      const alias = name.slice(0, split);
      const id = this.references.get(alias);
      type = this.imports.get(alias)?.types.get(name.slice(split + 2));
      if (id === undefined) cause = `. $refs has no alias ${quoteForMessage(alias)}`;
      else if (!this.imports.has(alias)) cause = `. ${notResolved(id)}`;
    }
    if (!type) this.#refuse(node!, `The type ${quoteForMessage(name)} is unknown${cause}`);
    return type;
  }

  /** A keyword whose value is null counts as absent. */
  #field(map: NodeId, keyword: string): NodeId | undefined {
    const node = this.#nodes.childForKey(map, keyword);
    return node && this.#nodes.type(node) !== 'null' ? node : undefined;
  }

  #entries(parent: NodeId, keyword: string): [key: string, node: NodeId][] {
    const map = this.#field(parent, keyword);
    if (!map || !this.#expectMap(map, keyword)) return [];
    return Array.from(this.#nodes.children(map), (node) => [this.#nodes.key(node)!, node]);
  }

  #text(node: NodeId | undefined): string | undefined {
    if (!node) return undefined;
    const text = this.#nodes.text(node);
    if (text === undefined) this.#refuse(node, `${this.#nodes.key(node) ?? 'The name of a type'} must be a value`);
    return text;
  }

  #flag(node: NodeId | undefined): boolean {
    if (!node) return false;
    const text = this.#nodes.text(node);
    if (text !== 'true' && text !== 'false') this.#refuse(node, `${this.#nodes.key(node)} must be true or false`);
    return text === 'true';
  }

  #expectMap(node: NodeId, what: string): boolean {
    const isMap = this.#nodes.type(node) === 'map';
    if (!isMap) this.#refuse(node, `${what} must be a map`);
    return isMap;
  }

  #warnOfOtherKeywords(map: NodeId, keywords: readonly string[]): void {
    for (const node of this.#nodes.children(map)) {
      const key = this.#nodes.key(node)!;
      if (!keywords.includes(key)) this.#warn(node, `The keyword ${quoteForMessage(key)} has no effect here`, true);
    }
  }

  #refuse(node: NodeId, reason: string, isInKey = false): void {
    if (this.#errors.length < MAX_REPORTS) this.#errors.push({ reason, node, isInKey });
  }

  #warn(node: NodeId, reason: string, isInKey = false): void {
    if (this.#warnings.length < MAX_REPORTS) this.#warnings.push({ reason, node, isInKey });
  }
}

export function notResolved(id: string): string {
  return `The schema ${JSON.stringify(id)} could not be resolved`;
}
