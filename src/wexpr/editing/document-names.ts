import { quoteForMessage, WexprError } from '../errors.js';
import { ROOT, type Token } from '../text/token-index.js';
import { NAME, notAName } from '../text/tokens.js';
import type { NodeId } from '../tree/handles.js';
import { isNameTaken, namesAndUses, scopeAt } from '../tree/scope.js';
import { Subtree } from '../tree/subtree.js';
import { checkExists, checkIsText, refusal } from './checks.js';
import { insertAt, replaceBody, type Place } from './entries.js';
import { addValue } from './fragments.js';
import { saveInnerComments } from './own-comments.js';
import { addReference, ownContainer, ownNode, renameDefinition, repairReferences, spellOut } from './references.js';
import type { State } from './state.js';
import { annotate, report, setBody } from './steps.js';

export interface NameInScope {
  readonly name: string;
  /** For a name on a key, that key's entry. Undefined for one of the caller's, and one that a repeated key hides. */
  readonly definition: NodeId | undefined;
}

/** Lists and edits names and references. Each edit applies whole or throws a `WexprError`, and is one undo step. */
export class DocumentNames {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** The names that a node could refer to, or a new entry at a place. Linear in what comes before it. */
  inScope(where: NodeId | Place): NameInScope[] {
    const state = this.#state;
    const scope = typeof where === 'number' ? scopeOfNode(state, where) : scopeOfPlace(state, where);
    return Array.from(scope, ([name, token]) => ({ name, definition: this.#visible(token) }));
  }

  /** The references to a node in the order of the text; for a reference that is a key, its entry. */
  uses(id: NodeId): NodeId[] {
    const { tree, handles } = this.#state;
    const node = handles.tokenOf(id);
    if (!tree.isNamed(node)) return [];
    const uses = [...namesAndUses(tree, [ROOT])].filter((each) => tree.target(each) === node);
    return uses.flatMap((use) => this.#visible(use) ?? []);
  }

  /** Gives a node a name that the document does not have yet. */
  add(id: NodeId, name: string): void {
    const state = this.#state;
    this.#edit(id, () => {
      this.#checkNew(name);
      const node = ownNode(state, id);
      annotate(state, node, { names: `${state.tree.namesText(node)}[${name}]` });
      report(state, 'changed', node);
    });
  }

  /** Its uses follow. */
  rename(id: NodeId, name: string, newName: string): void {
    this.#edit(id, () => {
      const node = this.#named(id, name);
      if (newName === name) return;
      this.#checkNew(newName);
      renameDefinition(this.#state, node, name, newName);
    });
  }

  /** Its uses take another name of the node if there is one, and are otherwise spelled out. */
  remove(id: NodeId, name: string): void {
    const state = this.#state;
    const { tree } = state;
    this.#edit(id, () => {
      const node = this.#named(id, name);
      const others = tree.names(node).filter((each) => each !== name);
      saveInnerComments(state, node);
      annotate(state, node, { names: others.map((each) => `[${each}]`).join('') });
      for (const use of tree.uses(node).filter((each) => tree.usedName(each) === name)) {
        if (others.length === 0) spellOut(state, use);
        else setBody(state, use, addReference(tree, others[0]!, node));
      }
      report(state, 'changed', node);
      repairReferences(state);
    });
  }

  /** Makes a node a reference to a name in its scope. It keeps its identity, key and comments. */
  setReference(id: NodeId, name: string): void {
    this.#edit(id, () => this.#refer(ownNode(this.#state, id), name));
  }

  /** Adds an entry that is a reference to a name in scope, and returns it. */
  insertReference(place: Place, name: string): NodeId {
    const state = this.#state;
    return this.#edit(place.parent, () => {
      const parent = ownContainer(state, place.parent);
      const entry = insertAt(state, parent, place, addValue(state, null));
      this.#refer(entry, name);
      return entry;
    });
  }

  /** Gives a reference a value of its own. */
  spellOut(id: NodeId): void {
    const state = this.#state;
    this.#edit(id, () => {
      const node = ownNode(state, id);
      if (state.tree.target(node) !== 0) spellOut(state, node);
    });
  }

  #refer(node: Token, name: string): void {
    const state = this.#state;
    const target = scopeOfNode(state, state.handles.idOf(node)).get(name);
    if (target === undefined) {
      throw new WexprError('ReferenceUnknownReference', `No value before this place is named ${quoteForMessage(name)}`);
    }
    replaceBody(state, node, {
      token: addReference(state.tree, name, target),
      height: new Subtree(state.tree, target).height(),
    });
  }

  #edit<Result>(id: NodeId, edit: () => Result): Result {
    checkExists(this.#state, id);
    checkIsText(this.#state, 'names');
    return this.#state.history.transact(edit);
  }

  #named(id: NodeId, name: string): Token {
    const node = this.#state.handles.tokenOf(id);
    if (!this.#state.tree.names(node).includes(name)) throw refusal(`This value is not named ${quoteForMessage(name)}`);
    return node;
  }

  #checkNew(name: string): void {
    if (!NAME.test(name)) throw new WexprError('ReferenceInvalidName', notAName(name));
    if (isNameTaken(this.#state.tree, name)) throw refusal(`Another value is already named ${quoteForMessage(name)}`);
  }

  #visible(token: Token): NodeId | undefined {
    const { tree, handles } = this.#state;
    const id = handles.idOf(tree.isKey(token) ? tree.parent(token) : token);
    return handles.exists(id) ? id : undefined;
  }
}

/** Inside a reference, the scope is that of the reference. */
function scopeOfNode({ tree, handles }: State, id: NodeId): Map<string, Token> {
  let outer = id;
  while (handles.tokenOf(outer) === 0) outer = handles.parent(outer);
  const node = handles.tokenOf(outer);
  const scope = scopeAt(tree, tree.parent(node), node);
  for (const name of tree.names(tree.keyNode(node))) scope.set(name, tree.keyNode(node));
  return scope;
}

export function scopeOfPlace(state: State, { parent, index = -1 }: Place): Map<string, Token> {
  const { tree, handles } = state;
  if (handles.origin(parent) !== 0) return scopeOfNode(state, parent);
  const container = handles.tokenOf(parent);
  const next = handles.children.at(tree.body(container), index);
  return scopeAt(tree, container, next && handles.children.namesakes(next)[0]!);
}
