import { fromUtf8 } from '../../base/bytes.js';
import { replaceBody } from '../editing/entries.js';
import { addReference, dependentsOf, repairReferences, spellOut } from '../editing/references.js';
import type { State } from '../editing/state.js';
import { annotate } from '../editing/steps.js';
import { writeText } from '../from-js.js';
import { writeExcerpt } from '../layout/source-writer.js';
import type { Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { namesAndUses } from '../tree/scope.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';

/** An entry away from its document. */
export interface Clipping {
  readonly key: string | undefined;
  /** Its value as a Wexpr text that stands alone, with its comments. */
  readonly text: string;
}

/** Entries that were copied, cut or read from a text. It can be pasted any number of times, into any document. */
export interface Clip {
  readonly clippings: readonly Clipping[];
  /** For the system's clipboard: the entries as a file has them, keys included. `read` takes it back. */
  readonly text: string;
  /** The references that the clippings spell out, and that a paste restores where it can. */
  readonly links: readonly Link[];
}

/** A node in a clip: the index of its clipping, and then a position for each level. */
type Address = readonly number[];

interface Link {
  readonly use: Address;
  readonly name: string;
  readonly target: { readonly address: Address } | { readonly tree: Tree; readonly id: NodeId };
  /** The use was a definition until it was cut, and its names have stayed in the document. */
  readonly dropsNames: boolean;
}

/** The texts of some entries, and no links yet. */
export function clipTexts({ tree, layout }: State, entries: readonly Token[]): Omit<Clip, 'links'> {
  const clippings = entries.map((entry) => ({
    key: tree.keyNode(entry) === 0 ? undefined : tree.key(entry),
    text: writeExcerpt(tree, layout, entry, 'value'),
  }));
  const hasKeys = clippings.every(({ key }) => key !== undefined);
  const lines = entries.map((entry, at) =>
    hasKeys ? writeExcerpt(tree, layout, entry, 'entry') : clippings[at]!.text,
  );
  return { clippings, text: lines.join('\n') };
}

/** The references in some entries that lead out of their own entry. Those on keys and in hidden entries stay spelled out. */
export function findLinks(state: State, entries: readonly Token[], formerDefinitions?: ReadonlySet<Token>): Link[] {
  const { tree, handles } = state;
  const indices = new Map(tree.index.hasReferences ? entries.map((entry, at) => [entry, at]) : []);
  const addressOf = (node: Token): Address | undefined => {
    const positions: number[] = [];
    let at = node;
    for (; !indices.has(at); at = tree.parent(at)) {
      if (tree.parent(at) === 0 || tree.isKey(at)) return undefined;
      positions.push(handles.children.positionOf(at));
    }
    return positions.includes(-1) ? undefined : [indices.get(at)!, ...positions.reverse()];
  };
  return [...namesAndUses(tree, entries)].flatMap((node) => {
    const target = tree.target(node);
    const use = target === 0 ? undefined : addressOf(node);
    const address = use && addressOf(target);
    if (!use || address?.[0] === use[0]) return [];
    const dropsNames = formerDefinitions?.has(node) ?? false;
    return {
      use,
      name: tree.usedName(node),
      target: address ? { address } : { tree, id: handles.idOf(target) },
      dropsNames,
    };
  });
}

/** Inserts each clipping by the given function, and restores the links whose definitions still have the same value. */
export function pasteClip(state: State, clip: Clip, insert: (clipping: Clipping, index: number) => Token): Token[] {
  const { tree, handles } = state;
  const entries = clip.clippings.map(insert);
  if (state.isBinary || clip.links.length === 0) return entries;

  const find = ([clipping, ...positions]: Address): Token =>
    positions.reduce((node, position) => handles.children.at(tree.body(node), position), entries[clipping!]!);
  const findTarget = ({ target }: Link): Token => {
    if ('address' in target) return find(target.address);
    return target.tree === tree ? handles.tokenOf(target.id) : 0;
  };
  const found = clip.links.map((link) => ({ link, use: find(link.use), target: findTarget(link) }));
  const linked = found.filter(
    ({ link, use, target }) => use !== 0 && target !== 0 && relink(state, use, target, link.name),
  );
  const ownLinks = clip.links.filter(({ target }) => 'address' in target || target.tree === tree);
  state.sideEffects.copiedUses += ownLinks.length - linked.length;
  for (const { link, use } of linked) {
    if (!link.dropsNames) continue;
    annotate(state, use, { names: '' });
    for (const other of tree.uses(use)) spellOut(state, other);
  }
  repairReferences(state);
  return entries;
}

function relink(state: State, use: Token, formerTarget: Token, formerName: string): boolean {
  const { tree } = state;
  const isExternal = (node: Token): boolean => tree.index.externals.get(formerName) === node;
  // The definition may have moved to another node since, and left a reference behind.
  let target = formerTarget;
  while (!tree.isNamed(target) && tree.target(target) !== 0) target = tree.target(target);
  const names = isExternal(target) ? [formerName] : tree.isWithin(target) ? tree.names(target) : [];
  if (names.length === 0 || !tree.isWithin(use) || dependentsOf(tree, use).has(target)) return false;

  const [value, definition] = [new Subtree(tree, use), new Subtree(tree, target)];
  const spell = (subtree: Subtree): string => fromUtf8(writeText(subtree, undefined, { keepsQuotes: true }));
  if (spell(value) !== spell(definition)) return false;
  const token = addReference(tree, names.includes(formerName) ? formerName : names[0]!, target);
  replaceBody(state, use, { token, height: definition.height() });
  return true;
}
