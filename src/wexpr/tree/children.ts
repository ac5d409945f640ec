import { spells } from '../text/syntax.js';
import { HAS_DUPLICATES, type Token } from '../text/token-index.js';
import { lastWhere } from './child-list.js';
import type { Tree } from './tree.js';

/** A container with more entries than this gets a table for look-ups; a smaller one is searched. */
const FEW_ENTRIES = 32;

/** The entries that count: of a repeated key, the last one, at the place of the first. */
export function visibleEntries(tree: Tree, body: Token): Int32Array {
  if (!tree.index.hasFlag(body, HAS_DUPLICATES)) return tree.entries(body);
  return Int32Array.from(entriesByKey(tree, body).values());
}

function entriesByKey(tree: Tree, map: Token): Map<string, Token> {
  const byKey = new Map<string, Token>();
  for (const entry of tree.entries(map)) byKey.set(tree.key(entry), entry);
  return byKey;
}

/**
 * Finds the visible entries of a container by position and by key.
 * The first look-up in a large container is linear; later ones are constant or logarithmic.
 */
export class Children {
  readonly #tree: Tree;
  /** Of containers that have no `ChildList`, or have repeated keys. */
  readonly #byPosition = new Map<Token, Int32Array>();
  /** May hold entries that have since left or been renamed, so each hit is checked. */
  readonly #byKey = new Map<Token, Map<string, Token>>();
  /** Of maps with repeated keys, whose visible entries are in no order that could be searched. */
  readonly #positions = new Map<Token, Map<Token, number>>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  count(body: Token): number {
    return this.#hasDuplicates(body) ? this.#all(body).length : this.#tree.entryCount(body);
  }

  /** The visible entries, in an array of the caller's own. */
  copyAll(body: Token): Int32Array {
    return this.#byPosition.get(body)?.slice() ?? visibleEntries(this.#tree, body);
  }

  /** The entries as they are written, in an array that must not be changed. */
  written(body: Token): Int32Array {
    return (!this.#hasDuplicates(body) && this.#byPosition.get(body)) || this.#tree.entries(body);
  }

  /** 0 when out of range. */
  at(body: Token, position: number): Token {
    if (!(Number.isInteger(position) && position >= 0 && position < this.count(body))) return 0;
    const list = this.#tree.lists.get(body);
    return list && !this.#hasDuplicates(body) ? list.at(position) : this.#all(body)[position]!;
  }

  /** For an entry that its container holds; -1 if it is hidden. */
  positionOf(entry: Token): number {
    const body = this.#tree.holder(entry);
    if (this.#hasDuplicates(body)) {
      const find = (): Map<Token, number> => new Map(Array.from(this.#all(body), (each, position) => [each, position]));
      return this.#cached(this.#positions, body, find).get(entry) ?? -1;
    }
    const list = this.#tree.lists.get(body);
    if (list) return list.indexOf(entry);
    const all = this.#all(body);
    return lastWhere(all.length, (position) => all[position]! <= entry);
  }

  /** For an entry that its container holds: whether a later one with the same key hides it. */
  isHidden(entry: Token): boolean {
    return this.#hasDuplicates(this.#tree.holder(entry)) && this.positionOf(entry) < 0;
  }

  /** 0 when absent, or when the body is not a map. */
  forKey(body: Token, key: string): Token {
    const tree = this.#tree;
    if (tree.index.keysPerEntry(body) === 0) return 0;
    if (tree.entryCount(body) <= FEW_ENTRIES) return this.#search(body, key);
    const entry = this.#cached(this.#byKey, body, () => entriesByKey(tree, body)).get(key) ?? 0;
    return entry !== 0 && this.#isIn(entry, body) && tree.key(entry) === key ? entry : 0;
  }

  /** True only if a map has just these keys, in this order. It makes no string, and says no for an edited map. */
  isScannedWithKeys(map: Token, keys: readonly string[]): boolean {
    const { index, lists } = this.#tree;
    if (index.count(map) !== keys.length || lists.has(map)) return false;
    for (let at = 0, entry = map + 2; at < keys.length; at++, entry = index.next(entry) + 1) {
      if (!this.#hasKey(entry, keys[at]!)) return false;
    }
    return true;
  }

  /** The entry and all that share its key, in the order of the text. */
  namesakes(entry: Token): readonly Token[] {
    return this.namesakesOfAll(this.#tree.holder(entry), [entry]);
  }

  /** Some visible entries of a container, each preceded by the hidden ones that share its key. */
  namesakesOfAll(body: Token, visible: readonly Token[]): readonly Token[] {
    if (!this.#hasDuplicates(body)) return visible;
    const tree = this.#tree;
    const groups = new Map<string, Token[]>(visible.map((entry) => [tree.key(entry), []]));
    for (const entry of tree.entries(body)) groups.get(tree.key(entry))?.push(entry);
    return [...groups.values()].flat();
  }

  #hasDuplicates(body: Token): boolean {
    return this.#tree.index.hasFlag(body, HAS_DUPLICATES);
  }

  /** Call after a container's entries change, naming those that came or were renamed. */
  refresh(body: Token, entries: Iterable<Token> = []): void {
    this.#byPosition.delete(body);
    this.#positions.delete(body);
    if (this.#hasDuplicates(body)) this.#byKey.delete(body);
    const byKey = this.#byKey.get(body);
    if (byKey) for (const entry of entries) if (this.#isIn(entry, body)) byKey.set(this.#tree.key(entry), entry);
  }

  #isIn(entry: Token, body: Token): boolean {
    return this.#tree.holder(entry) === body && !this.#tree.removed.has(entry);
  }

  #all(body: Token): Int32Array {
    return this.#cached(this.#byPosition, body, () => visibleEntries(this.#tree, body));
  }

  #cached<Table>(cache: Map<Token, Table>, body: Token, make: () => Table): Table {
    const table = cache.get(body) ?? make();
    if (this.#tree.entryCount(body) > FEW_ENTRIES) cache.set(body, table);
    return table;
  }

  #search(map: Token, key: string): Token {
    const tree = this.#tree;
    if (tree.lists.has(map) || this.#hasDuplicates(map)) {
      return tree.entries(map).findLast((entry) => this.#hasKey(entry, key)) ?? 0;
    }
    // Sorting a table comes here once per record, so this path makes no array.
    const end = tree.index.next(map);
    for (let entry = map + 2; entry < end; entry = tree.index.next(entry) + 1) {
      if (this.#hasKey(entry, key)) return entry;
    }
    return 0;
  }

  #hasKey(entry: Token, key: string): boolean {
    const tree = this.#tree;
    const { bytes, start, end } = tree.index.valueSpan(tree.content(tree.keyNode(entry)));
    for (let at = start; at < end; at++) if (bytes[at]! >= 0x80) return tree.key(entry) === key;
    return end - start === key.length && spells(bytes, start, key);
  }
}
