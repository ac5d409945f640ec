import type { NodeType } from '../sink.js';
import type { Pattern } from './patterns/pattern.js';

/** A named type of a schema. Reading fills it in; after that it never changes. */
export class SchemaType {
  readonly name: string;
  description: string | undefined;
  /** What the expression may be: its `primitiveType`, or else whatever a parent allows. */
  kinds: readonly NodeType[] = [];
  /** One of them must pass. */
  parents: readonly SchemaType[] = [];
  /** Its ancestors and, last, itself: each once, and after its parents. */
  lineage: readonly Ancestor[] = [];
  pattern: Pattern | undefined;
  allElements: Instance | undefined;
  readonly properties = new Map<string, Instance>();
  allProperties: Instance | undefined;
  keyType: SchemaType | undefined;
  allowsAdditional = false;

  constructor(name: string) {
    this.name = name;
  }

  /** What the type's own rules ask of an entry: of a map for a key, and of an array without one. */
  instancesFor(key: string | undefined): Instance[] {
    const listed = key === undefined ? undefined : this.properties.get(key);
    const general = key === undefined ? this.allElements : this.allProperties;
    const instances = listed ? [listed] : [];
    if (general) instances.push(general);
    return instances;
  }

  declares(key: string): boolean {
    return this.allProperties !== undefined || this.properties.has(key);
  }
}

export interface Ancestor {
  readonly type: SchemaType;
  /** Indices in the same lineage. */
  readonly parents: readonly number[];
}

/** A use of a type, for the entries of an array or a map. */
export interface Instance {
  readonly type: SchemaType;
  readonly description: string | undefined;
  /** The entry may be missing or null. */
  readonly optional: boolean;
}

/** Works out a result for each type of a lineage from those of its parents. A shared ancestor is visited once. */
export function foldLineage<Result>(type: SchemaType, step: (type: SchemaType, parents: Result[]) => Result): Result {
  const results: Result[] = [];
  for (const ancestor of type.lineage) {
    const parents = ancestor.parents.map((index) => results[index]!);
    results.push(step(ancestor.type, parents));
  }
  return results.at(-1)!;
}
