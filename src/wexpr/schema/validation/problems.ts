import type { DocumentNodes } from '../../document/nodes.js';
import { quoteForMessage } from '../../errors.js';
import { isContainerType, type NodeType } from '../../sink.js';
import type { NodeId } from '../../tree/handles.js';
import type { SchemaType } from '../types.js';
import type { Checker, Outcome, Task } from './checker.js';

export type SchemaProblemCode =
  | 'WrongType'
  | 'PatternMismatch'
  | 'PatternTooCostly'
  | 'NoMatchingType'
  | 'MissingKey'
  | 'UnknownKey'
  | 'InvalidKey'
  | 'TooManyProblems';

/** A problem by node, which stays right when entries around it come and go. */
export interface NodeProblem {
  readonly code: SchemaProblemCode;
  readonly message: string;
  readonly node: NodeId;
  /** The problem is the node's key, not its value. */
  readonly isInKey: boolean;
}

type Fault = Pick<NodeProblem, 'code' | 'message'>;

/** A type whose own rules some entries of a container may break. */
interface EntryFaults extends Outcome {
  readonly type: SchemaType;
}

const KIND_NAMES: Readonly<Record<NodeType, string>> = {
  null: 'null',
  value: 'a value',
  array: 'an array',
  map: 'a map',
  binaryData: 'binary data',
};
const MAX_CHOICES_IN_MESSAGE = 12;

/** Says why a document fails, in the order of its text. It visits only the nodes that the checker found failing. */
export class ProblemLister {
  readonly #nodes: DocumentNodes;
  readonly #checker: Checker;
  readonly #maxProblems: number;
  readonly #problems: NodeProblem[] = [];

  constructor(nodes: DocumentNodes, checker: Checker, maxProblems: number) {
    this.#nodes = nodes;
    this.#checker = checker;
    this.#maxProblems = maxProblems;
  }

  *list(rootType: SchemaType): Task<NodeProblem[]> {
    yield this.#visit(this.#nodes.root, [rootType]);
    return this.#problems;
  }

  get #isFull(): boolean {
    return this.#problems.length > this.#maxProblems;
  }

  /** The node must pass all of the types. They are taken together to keep the problems in order. */
  *#visit(node: NodeId, types: Iterable<SchemaType>): Task<void> {
    const nodes = this.#nodes;
    const kind = nodes.type(node);
    const faults: Fault[] = [];
    const entryFaults: EntryFaults[] = [];
    for (const type of types) {
      if (this.#checker.shouldPause()) yield;
      if (!isContainerType(kind)) {
        faults.push(...this.#leafFaults(type, kind, nodes.text(node)));
        continue;
      }
      const outcomes = yield* this.#checker.checkContainer(node, type);
      const passed = outcomes.map(({ passes }) => passes);
      if (passed.at(-1)) continue;
      const cause = findCause(type, kind, passed, 'This');
      if (typeof cause !== 'number') {
        faults.push(cause);
        continue;
      }
      const failed = { ...outcomes[cause]!, type: type.lineage[cause]!.type };
      entryFaults.push(failed);
      for (const key of this.#checker.missingKeys(node, failed.type)) {
        faults.push({ code: 'MissingKey', message: `The key ${quoteForMessage(key)} is missing` });
      }
    }
    this.#add(node, faults, false);

    const failing = new Set(entryFaults.flatMap(({ scan }) => [...(scan?.failing ?? [])]));
    const entries = [...failing].map((entry) => ({ entry, index: nodes.index(entry) }));
    for (const { entry } of entries.sort((a, b) => a.index - b.index)) {
      if (this.#isFull) return;
      yield this.#visitEntry(node, entry, entryFaults);
    }
  }

  *#visitEntry(parent: NodeId, entry: NodeId, entryFaults: readonly EntryFaults[]): Task<void> {
    const key = this.#nodes.key(entry);
    const isNull = this.#nodes.type(entry) === 'null';
    const faults: Fault[] = [];
    const types = new Set<SchemaType>();
    for (const { type, declaring } of entryFaults) {
      const { isUnknown, keyType, instances } = this.#checker.rulesFor(parent, key, type, declaring);
      if (isUnknown) {
        faults.push({ code: 'UnknownKey', message: `The key ${quoteForMessage(key!)} is not allowed here` });
      } else if (keyType) {
        for (const { message } of this.#leafFaults(keyType, 'value', key)) {
          faults.push({ code: 'InvalidKey', message: `The key is not allowed. ${message}` });
        }
      }
      for (const instance of instances) if (!(isNull && instance.optional)) types.add(instance.type);
    }
    this.#add(entry, faults, true);
    yield* this.#visit(entry, types);
  }

  #leafFaults(type: SchemaType, kind: NodeType, text: string | undefined): Fault[] {
    const { passes, passed, isUndecided } = this.#checker.checkLeaf(type, kind, text);
    if (passes) return [];
    const subject = text === undefined ? 'This' : quoteForMessage(text);
    if (isUndecided) {
      return [{ code: 'PatternTooCostly', message: `${subject} takes too long to check against ${type.name}` }];
    }
    const cause = findCause(type, kind, passed, subject);
    return [typeof cause === 'number' ? patternFault(type.lineage[cause]!.type, subject) : cause];
  }

  /** Two types may find the same fault, which is listed once. */
  #add(node: NodeId, faults: readonly Fault[], isInKey: boolean): void {
    for (const fault of new Map(faults.map((each) => [each.message, each])).values()) {
      if (this.#isFull) return;
      const isOneTooMany = this.#problems.length === this.#maxProblems;
      this.#problems.push({ ...(isOneTooMany ? tooMany(this.#maxProblems) : fault), node, isInKey });
    }
  }
}

/** Why a type fails: a fault of kind or of parents, or else the index in its lineage of the type whose own rules do. */
function findCause(failed: SchemaType, kind: NodeType, passed: readonly boolean[], subject: string): Fault | number {
  const { lineage } = failed;
  for (let index = lineage.length - 1; ;) {
    const { type, parents } = lineage[index]!;
    if (!type.kinds.includes(kind)) {
      const expected = joinWithOr(type.kinds.map((each) => KIND_NAMES[each]));
      return { code: 'WrongType', message: `Expected ${expected} (${type.name}), but found ${KIND_NAMES[kind]}` };
    }
    if (parents.length === 0 || parents.some((parent) => passed[parent])) return index;
    const ofThisKind = parents.filter((parent) => lineage[parent]!.type.kinds.includes(kind));
    if (ofThisKind.length !== 1) {
      const names = joinWithOr(type.parents.map(({ name }) => name));
      return { code: 'NoMatchingType', message: `${subject} is not a valid ${names}` };
    }
    index = ofThisKind[0]!;
  }
}

function patternFault({ name, description, pattern }: SchemaType, subject: string): Fault {
  const { choices, source } = pattern!;
  const message = choices
    ? `Expected ${joinWithOr(choices.map(quoteForMessage))}, but found ${subject}`
    : `${subject} is not a valid ${name}. ${description ?? `It must match ${source}`}`;
  return { code: 'PatternMismatch', message };
}

function tooMany(maxProblems: number): Fault {
  return { code: 'TooManyProblems', message: `There are more problems from here on; ${maxProblems} are listed` };
}

function joinWithOr(words: readonly string[]): string {
  const shown = words.slice(0, MAX_CHOICES_IN_MESSAGE);
  if (words.length > shown.length) shown.push(`one of ${words.length - shown.length} more`);
  const last = shown.pop()!;
  return shown.length > 0 ? `${shown.join(', ')} or ${last}` : last;
}
