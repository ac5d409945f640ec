import type { WexprDocument } from '../document/document.js';
import type { DocumentNodes } from '../document/nodes.js';
import type { NodeId } from '../tree/handles.js';
import type { WexprSchema } from './schema.js';
import { type Choices, choicesFor, defaultFor, type DefaultValue, mergeChoices } from './suggested-values.js';
import { foldLineage, type Instance, type SchemaType } from './types.js';
import { acceptsText } from './validation/leaves.js';

/** A key that a map may have and does not have yet. */
export interface KeyHint {
  readonly key: string;
  readonly description: string | undefined;
  readonly isRequired: boolean;
}

/** The types whose own rules apply to a container's entries, the most specific first. */
interface Reading {
  readonly types: readonly SchemaType[];
  /** The same, but with only the first where a union's alternatives fit equally well. */
  readonly firstTypes: readonly SchemaType[];
  readonly required: ReadonlySet<string>;
  readonly allowsOtherKeys: boolean;
  /** How many entries speak against this reading. */
  readonly misfits: number;
}

/**
 * What a schema suggests to someone who edits a document, valid or not. Of a union, it goes by the alternatives that
 * the map's present keys and values fit best. A call costs the node's depth and the size of its types.
 */
export class SchemaHints {
  readonly #nodes: DocumentNodes;
  readonly #root: Instance;

  /** Throws for a schema that has no `rootType`. */
  constructor(doc: WexprDocument, schema: WexprSchema) {
    this.#nodes = doc.nodes;
    this.#root = { type: schema.requireRootType(), description: undefined, optional: false };
  }

  /** The description given where the node's type is used, or else that of the type. */
  description(node: NodeId): string | undefined {
    return describe(this.#instancesAt(node));
  }

  /** The texts that the node may have, for a boolean or a pattern such as `red|green`. */
  choices(node: NodeId): Choices {
    const nodes = this.#nodes;
    const parent = nodes.parent(node);
    const choices =
      parent === undefined
        ? choicesFor([this.#root.type])
        : mergeChoices(this.#instancesAt(parent).map(({ type }) => this.#entryChoices(type, parent, nodes.key(node))));
    return choices?.length ? choices : undefined;
  }

  /** The keys that the schema lists for a map and that it lacks, in the schema's order; and whether others pass. */
  keysToAdd(map: NodeId): { readonly keys: readonly KeyHint[]; readonly allowsOtherKeys: boolean } {
    if (this.#nodes.type(map) !== 'map') return { keys: [], allowsOtherKeys: false };
    const readings = this.#readings(map, this.#instancesAt(map));
    const types = readings.flatMap((reading) => reading.types);
    const keys = [...new Set(types.flatMap(({ properties }) => [...properties.keys()]))]
      .filter((key) => this.#nodes.childForKey(map, key) === undefined)
      .map((key) => ({
        key,
        description: describe(instancesIn(types, key)),
        isRequired: readings.some(({ required }) => required.has(key)),
      }));
    return { keys, allowsOtherKeys: readings.every(({ allowsOtherKeys }) => allowsOtherKeys) };
  }

  /**
   * What to insert under a key of a map, or without a key into an array: a value of the right type, with its required
   * children. `undefined` where the schema has no rule for the entry.
   */
  defaultValue(container: NodeId, key?: string): DefaultValue | undefined {
    const types = this.#readings(container, this.#instancesAt(container)).flatMap(({ firstTypes }) => firstTypes);
    const instances = instancesIn(types, key);
    return instances.length > 0 ? defaultFor(instances.map(({ type }) => type)) : undefined;
  }

  #instancesAt(node: NodeId): readonly Instance[] {
    const nodes = this.#nodes;
    const steps: { parent: NodeId; key: string | undefined }[] = [];
    for (let at = node, parent; (parent = nodes.parent(at)); at = parent) steps.push({ parent, key: nodes.key(at) });
    return steps.reduceRight<readonly Instance[]>(
      (instances, { parent, key }) =>
        instancesIn(
          this.#readings(parent, instances).flatMap(({ types }) => types),
          key,
        ),
      [this.#root],
    );
  }

  #readings(container: NodeId, instances: readonly Instance[]): Reading[] {
    const kind = this.#nodes.type(container);
    return [...new Set(instances.map(({ type }) => type))].flatMap(
      (each) =>
        foldLineage<Reading | undefined>(each, (type, parents) =>
          type.kinds.includes(kind) ? this.#read(container, type, bestFitting(parents)) : undefined,
        ) ?? [],
    );
  }

  #read(container: NodeId, type: SchemaType, parents: readonly Reading[]): Reading {
    const nodes = this.#nodes;
    const types = [...new Set([type, ...parents.flatMap((parent) => parent.types)])];
    const inherited = [...(parents[0]?.required ?? [])].filter((key) => parents.every((p) => p.required.has(key)));
    const required = new Set(inherited);
    let misfits = parents[0]?.misfits ?? 0;
    for (const [key, instance] of type.properties) {
      if (!instance.optional) required.add(key);
      const entry = nodes.childForKey(container, key);
      const text = entry === undefined ? undefined : nodes.text(entry);
      if (text !== undefined && !acceptsText(instance.type, text)) misfits++;
    }
    const isOpen = type.allowsAdditional || types.some(({ allProperties }) => allProperties);
    if (!isOpen && nodes.type(container) === 'map') {
      const known = new Set(types.flatMap(({ properties }) => [...properties.keys()]));
      misfits += nodes.childCount(container) - [...known].filter((key) => nodes.childForKey(container, key)).length;
    }
    const allowsOtherKeys = isOpen && (parents.length === 0 || parents.some((parent) => parent.allowsOtherKeys));
    return { types, firstTypes: [type, ...(parents[0]?.firstTypes ?? [])], required, allowsOtherKeys, misfits };
  }

  /** Every alternative counts here, so that the value which tells a union's maps apart can be changed to any of them. */
  #entryChoices(containerType: SchemaType, container: NodeId, key: string | undefined): Choices {
    const kind = this.#nodes.type(container);
    return foldLineage<Choices>(containerType, (type, parents) => {
      const isRefused =
        key !== undefined && !type.allowsAdditional && !type.lineage.some((each) => each.type.declares(key));
      if (isRefused || !type.kinds.includes(kind)) return [];
      const own = type.instancesFor(key).map((instance) => instance.type);
      return choicesFor(own, mergeChoices(parents));
    });
  }
}

function bestFitting(alternatives: readonly (Reading | undefined)[]): Reading[] {
  const readings = alternatives.filter((reading) => reading !== undefined);
  const fewest = Math.min(...readings.map(({ misfits }) => misfits));
  return readings.filter(({ misfits }) => misfits === fewest);
}

function instancesIn(types: readonly SchemaType[], key: string | undefined): Instance[] {
  return [...new Set(types.flatMap((type) => type.instancesFor(key)))];
}

function describe(instances: readonly Instance[]): string | undefined {
  const descriptions = [...instances, ...instances.map(({ type }) => type)].map(({ description }) => description);
  return descriptions.find((description) => description !== undefined);
}
