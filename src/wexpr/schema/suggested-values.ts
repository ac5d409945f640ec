import type { NodeType } from '../sink.js';
import { foldLineage, type SchemaType } from './types.js';
import { acceptsText } from './validation/leaves.js';

/** The only texts that pass; `undefined` where they cannot be listed. */
export type Choices = readonly string[] | undefined;

/** A value that the edits of a document take. A map is a `Map`, which keeps the order of any keys. */
export type DefaultValue = null | string | Uint8Array | readonly [] | ReadonlyMap<string, DefaultValue>;

/** Tried before the choices, so that text starts empty, a number at 0 and a boolean as false. */
const NEUTRAL_TEXTS = ['', '0', 'false'];
/** Required keys can multiply at each level, so a default stops growing at this many maps, or this deep. */
const MAX_DEFAULT_MAPS = 1000;
const MAX_DEFAULT_DEPTH = 32;

/** The choices of a value that must pass all of the types. */
export function choicesFor(types: readonly SchemaType[], inherited?: Choices): Choices {
  const listed = types.map(listedChoices).find((choices) => choices !== undefined);
  const candidates = inherited ?? listed;
  return candidates?.filter((text) => types.every((type) => acceptsText(type, text)));
}

/** The choices of a value that must pass one of several alternatives. */
export function mergeChoices(alternatives: readonly Choices[]): Choices {
  const areListed = alternatives.length > 0 && alternatives.every((choices) => choices !== undefined);
  return areListed ? [...new Set(alternatives.flat())] : undefined;
}

function listedChoices(type: SchemaType): Choices {
  return foldLineage<Choices>(type, ({ kinds, pattern }, parents) =>
    kinds.includes('value') ? (pattern?.choices ?? mergeChoices(parents)) : [],
  );
}

/**
 * A value to start from that is meant to pass all of the types: a map has its required keys, and of a union's
 * alternatives the first is taken. Text is left empty where no obvious one matches its pattern.
 */
export function defaultFor(types: readonly SchemaType[]): DefaultValue {
  let mapCount = 0;
  const build = (wanted: readonly SchemaType[], outer: readonly SchemaType[]): DefaultValue => {
    const kind = commonKind(wanted);
    if (kind === 'null') return null;
    if (kind === 'array') return [];
    if (kind === 'binaryData') return new Uint8Array();
    if (kind === 'value') {
      const candidates = [...NEUTRAL_TEXTS, ...(choicesFor(wanted) ?? [])];
      return candidates.find((text) => wanted.every((type) => acceptsText(type, text))) ?? '';
    }
    const map = new Map<string, DefaultValue>();
    const isTooLarge = ++mapCount > MAX_DEFAULT_MAPS || outer.length > MAX_DEFAULT_DEPTH;
    if (isTooLarge || outer.includes(wanted[0]!)) return map;
    const layers = wanted.flatMap(firstMapAncestors);
    for (const [key, { optional }] of layers.flatMap(({ properties }) => [...properties])) {
      if (optional || map.has(key)) continue;
      const entryTypes = layers.flatMap((layer) => layer.instancesFor(key)).map(({ type }) => type);
      map.set(key, build(entryTypes, [...outer, wanted[0]!]));
    }
    return map;
  };
  return build(types, []);
}

function commonKind(types: readonly SchemaType[]): NodeType {
  const kinds = types[0]?.kinds.filter((kind) => types.every((type) => type.kinds.includes(kind))) ?? [];
  return kinds.find((kind) => kind !== 'null') ?? kinds[0] ?? 'value';
}

/** The type and, at each level above it, the first parent that is a map; the most general comes first. */
function firstMapAncestors(type: SchemaType): SchemaType[] {
  const parent = type.parents.find(({ kinds }) => kinds.includes('map'));
  return parent ? [...firstMapAncestors(parent), type] : [type];
}
