import type { DocumentNodes } from '../../document/nodes.js';
import type { NodeChange } from '../../editing/changes.js';
import { isContainerType, type NodeType } from '../../sink.js';
import type { NodeId } from '../../tree/handles.js';
import type { Instance, SchemaType } from '../types.js';
import { EntryScan } from './entry-scan.js';
import { checkLeaf, type LeafVerdict } from './leaves.js';

/**
 * Work that yields each nested task instead of calling it, and is sent its result, so that no nesting can overflow the
 * stack. Yielding nothing is a pause.
 */
export type Task<Result> = Generator<Task<unknown> | undefined, Result, unknown>;

/** How a container fares against one type of a lineage. */
export interface Outcome {
  readonly passes: boolean;
  /** The types whose keys count as known: this one and its passing ancestors, as far as they declare any. */
  readonly declaring: readonly SchemaType[];
  readonly scan?: EntryScan;
}

/** What a type's own rules ask of one entry. */
export interface EntryRules {
  readonly isUnknown: boolean;
  readonly keyType: SchemaType | undefined;
  readonly instances: readonly Instance[];
}

const FAILED: Outcome = { passes: false, declaring: [] };
const NO_RULES: EntryRules = { isUnknown: false, keyType: undefined, instances: [] };
/** A scan that costs more is cached. This keeps nested unions linear, and stores nothing for a small record. */
const MAX_UNCACHED_STEPS = 64;
const STEPS_BETWEEN_PAUSES = 1024;
const PATTERN_STEPS_PER_STEP = 64;

/** Decides which containers pass which types, and after an edit repeats only the checks on the way to it. */
export class Checker {
  /** Of the largest container met since it was last set to undefined. */
  largestScan: EntryScan | undefined;
  readonly #nodes: DocumentNodes;
  readonly #enoughFailures: number;
  readonly #scans = new Map<NodeId, Map<SchemaType, EntryScan>>();
  #steps = 0;
  #pauseAt = STEPS_BETWEEN_PAUSES;

  constructor(nodes: DocumentNodes, enoughFailures: number) {
    this.#nodes = nodes;
    this.#enoughFailures = enoughFailures;
  }

  /** Tasks that began before the changes must be abandoned. */
  invalidate(changes: readonly NodeChange[]): void {
    for (const change of changes) {
      if (change.type === 'changed') {
        for (const node of change.nodes) this.#invalidateUpwards(node);
        continue;
      }
      const scans = this.#scans.get(change.parent);
      for (const [type, scan] of scans ?? []) {
        if (change.type === 'reordered' ? !scan.hasReachedEnd : change.nodes.length >= scan.size) scans!.delete(type);
        else if (change.type !== 'reordered') for (const node of change.nodes) scan.invalidate(node);
      }
      this.#invalidateUpwards(change.parent);
    }
  }

  /** True when enough work has been done since it last was. */
  shouldPause(): boolean {
    if (++this.#steps < this.#pauseAt) return false;
    this.#pauseAt = this.#steps + STEPS_BETWEEN_PAUSES;
    return true;
  }

  checkLeaf(type: SchemaType, kind: NodeType, text: string | undefined): LeafVerdict {
    const verdict = checkLeaf(type, kind, text);
    this.#steps += Math.floor((verdict.steps + (text?.length ?? 0)) / PATTERN_STEPS_PER_STEP);
    return verdict;
  }

  /** An outcome for each type of the lineage; the last is that of the type itself. */
  *checkContainer(node: NodeId, { lineage }: SchemaType): Task<Outcome[]> {
    const kind = this.#nodes.type(node);
    const outcomes: Outcome[] = [];
    for (const { type, parents } of lineage) {
      if (this.shouldPause()) yield;
      const passing = parents.map((index) => outcomes[index]!).filter(({ passes }) => passes);
      if (!type.kinds.includes(kind) || (parents.length > 0 && passing.length === 0)) {
        outcomes.push(FAILED);
        continue;
      }
      const inherited = passing.length === 1 ? passing[0]!.declaring : declaringTypes(passing);
      const declaring = type.allProperties || type.properties.size > 0 ? [...inherited, type] : inherited;
      const scan = hasEntryRules(type, kind) ? yield* this.#scan(node, type, declaring) : undefined;
      const passes = (scan?.passes ?? true) && this.missingKeys(node, type).length === 0;
      outcomes.push({ passes, declaring, scan });
    }
    return outcomes;
  }

  missingKeys(node: NodeId, type: SchemaType): string[] {
    const missing: string[] = [];
    if (type.properties.size === 0 || this.#nodes.type(node) !== 'map') return missing;
    for (const [key, { optional }] of type.properties) {
      if (!optional && this.#nodes.childForKey(node, key) === undefined) missing.push(key);
    }
    return missing;
  }

  rulesFor(parent: NodeId, key: string | undefined, type: SchemaType, declaring: readonly SchemaType[]): EntryRules {
    if (key === '$schema' && parent === this.#nodes.root && !type.properties.has(key)) return NO_RULES;
    const instances = type.instancesFor(key);
    if (key === undefined) return { isUnknown: false, keyType: undefined, instances };
    const isKnown = instances.length > 0 || type.allowsAdditional || declaring.some((each) => each.declares(key));
    return { isUnknown: !isKnown, keyType: type.keyType, instances };
  }

  *#scan(node: NodeId, type: SchemaType, declaring: readonly SchemaType[]): Task<EntryScan> {
    const nodes = this.#nodes;
    const firstStep = this.#steps;
    const cached = this.#scans.get(node)?.get(type);
    const scan = cached && isSameList(cached.declaring, declaring) ? cached : this.#begin(node, type, declaring);
    if (scan.size > (this.largestScan?.size ?? 0)) this.largestScan = scan;

    for (const entry of scan.dirtyEntries()) {
      const isPresent = nodes.parent(entry) === node && nodes.index(entry) >= 0;
      const check = !isPresent || this.#checkEntry(node, entry, type, declaring);
      scan.record(entry, typeof check === 'boolean' ? check : ((yield check) as boolean));
      if (this.shouldPause()) yield;
    }
    for (let entry; (entry = scan.nextEntry(this.#enoughFailures)) !== undefined;) {
      const check = this.#checkEntry(node, entry, type, declaring);
      scan.record(entry, typeof check === 'boolean' ? check : ((yield check) as boolean));
      scan.advance();
      if (this.shouldPause()) yield;
    }
    if (this.#steps - firstStep > MAX_UNCACHED_STEPS) this.#cache(node, type, scan);
    return scan;
  }

  #begin(node: NodeId, type: SchemaType, declaring: readonly SchemaType[]): EntryScan {
    const scan = new EntryScan(this.#nodes.children(node), declaring);
    // A long scan is cached at once, so that an edit during a pause does not make it start again.
    if (scan.size > MAX_UNCACHED_STEPS) this.#cache(node, type, scan);
    return scan;
  }

  /** The answer for a leaf, which most entries are; for a container, the task that finds it. */
  #checkEntry(
    parent: NodeId,
    entry: NodeId,
    type: SchemaType,
    declaring: readonly SchemaType[],
  ): boolean | Task<boolean> {
    const nodes = this.#nodes;
    const key = nodes.key(entry);
    const { isUnknown, keyType, instances } = this.rulesFor(parent, key, type, declaring);
    if (isUnknown || (keyType && !this.checkLeaf(keyType, 'value', key).passes)) return false;
    if (instances.length === 0) return true;
    const kind = nodes.type(entry);
    if (isContainerType(kind)) return this.#passesAll(entry, instances);
    const text = nodes.text(entry);
    return instances.every(
      (each) => (kind === 'null' && each.optional) || this.checkLeaf(each.type, kind, text).passes,
    );
  }

  *#passesAll(container: NodeId, instances: readonly Instance[]): Task<boolean> {
    for (const { type } of instances) if (!(yield* this.checkContainer(container, type)).at(-1)!.passes) return false;
    return true;
  }

  #cache(node: NodeId, type: SchemaType, scan: EntryScan): void {
    this.#scans.set(node, (this.#scans.get(node) ?? new Map<SchemaType, EntryScan>()).set(type, scan));
  }

  #invalidateUpwards(node: NodeId): void {
    for (let child = node, parent; (parent = this.#nodes.parent(child)); child = parent) {
      for (const scan of this.#scans.get(parent)?.values() ?? []) scan.invalidate(child);
    }
  }
}

function hasEntryRules(type: SchemaType, kind: NodeType): boolean {
  if (kind === 'array') return type.allElements !== undefined;
  return !type.allowsAdditional || type.properties.size > 0 || (type.allProperties ?? type.keyType) !== undefined;
}

function declaringTypes(outcomes: readonly Outcome[]): readonly SchemaType[] {
  return outcomes.length === 0 ? FAILED.declaring : [...new Set(outcomes.flatMap(({ declaring }) => declaring))];
}

function isSameList(a: readonly SchemaType[], b: readonly SchemaType[]): boolean {
  return a.length === b.length && a.every((type, index) => type === b[index]);
}
