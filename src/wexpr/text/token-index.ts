import { type Bytes, fromUtf8 } from '../../base/bytes.js';
import type { NodeType } from '../sink.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import { IntTable } from '../storage/int-table.js';
import { decodeBase64, decodedLength } from './base64.js';
import { KeySet } from './key-set.js';
import * as syntax from './syntax.js';
import { TokenTable } from './token-table.js';

/** One scanned expression or map key. 0 stands for none. */
export type Token = number;

/** The first token of the source, which is its root. */
export const ROOT: Token = 1;

// Flags of a container.
/** One of its keys is repeated. */
export const HAS_DUPLICATES = 1;
/** A name or a reference lies somewhere inside it. */
export const HAS_NAMES = 2;
/** A comment stands, or has stood, directly in it. */
export const HAS_COMMENTS = 4;

// The fields of a container's record.
const PARENT = 0;
const NEXT = 1;
const END = 2;
const COUNT = 3;
const RECORD_SIZE = 4;

/**
 * Where every token of a source lies, and of the fragments that edits have added since. Nothing in it ever changes.
 *
 * Most tokens cost 2.5 bytes, and a container 16 more; the type, end and text of a leaf are read off the bytes on demand.
 * Tokens are numbered in text order, so a container's descendants follow it. A text has no more tokens than bytes,
 * so each fragment numbers its tokens from its own offset, past the source.
 */
export class TokenIndex {
  readonly source: Uint8Array;
  hasComments = false;
  hasReferences = false;
  /** By name, every token that has had it. */
  readonly definitions = new Map<string, Token[]>();
  /** The names that were taken from the caller's references, and their values. */
  readonly externals = new Map<string, Token>();

  readonly #fragments = new ByteBuffer();
  /** A leaf links to its parent, and a container to its record. */
  readonly #tokens = new TokenTable();
  readonly #records = new IntTable();
  #recordCount = 0;
  readonly #flags = new IntTable();
  readonly #namesLengths = new IntTable();
  readonly #targets = new IntTable();
  /** The uses of a definition form a linked list. */
  readonly #lastUses = new IntTable();
  readonly #earlierUses = new IntTable();

  constructor(source: Uint8Array) {
    this.source = source;
  }

  /** Stores a text for scanning. */
  addFragment(bytes: Uint8Array): { offset: number; firstToken: Token } {
    const offset = this.#fragments.length;
    this.#fragments.append(bytes);
    // Ends a final word or line comment.
    this.#fragments.push(syntax.LINE_FEED);
    return { offset, firstToken: this.source.length + 1 + offset };
  }

  /** Where the text of a fragment starts, given its first token. */
  fragmentOffset(firstToken: Token): number {
    return firstToken - this.source.length - 1;
  }

  addLeaf(token: Token, start: number, parent: Token): void {
    this.#tokens.add(token, start, parent);
  }

  /** Returns the record to pass to `closeContainer`. */
  openContainer(token: Token, start: number, parent: Token): number {
    const record = this.#recordCount++;
    this.#tokens.add(token, start, ~record);
    this.#records.set(record * RECORD_SIZE + PARENT, parent);
    return record;
  }

  closeContainer(record: number, end: number, next: Token, count: number): void {
    this.#records.set(record * RECORD_SIZE + NEXT, next);
    this.#records.set(record * RECORD_SIZE + END, end);
    this.#records.set(record * RECORD_SIZE + COUNT, count);
  }

  /** Adds a map of leaves whole, given the starts of its keys and values. */
  addRecord(token: Token, start: number, end: number, parent: Token, starts: number[], leafCount: number): void {
    this.closeContainer(this.openContainer(token, start, parent), end, token + 1 + leafCount, leafCount >> 1);
    this.#tokens.addEntries(token, starts, leafCount);
  }

  addUse(use: Token, definition: Token): void {
    this.#targets.set(use, definition);
    this.#earlierUses.set(use, this.#lastUses.get(definition));
    this.#lastUses.set(definition, use);
  }

  addNames(token: Token, length: number): void {
    this.#namesLengths.set(token, length);
  }

  addDefinition(name: string, token: Token): void {
    const tokens = this.definitions.get(name);
    if (tokens) tokens.push(token);
    else this.definitions.set(name, [token]);
    this.hasReferences = true;
  }

  /** Notes a name or a reference directly in a container, or outside the root for 0. */
  noteNameIn(container: Token): void {
    this.hasReferences = true;
    for (let at = container; at !== 0 && !this.hasFlag(at, HAS_NAMES); at = this.parent(at))
      this.addFlag(at, HAS_NAMES);
  }

  newKeySet(): KeySet {
    return new KeySet(this);
  }

  /** Notes a comment directly in a container, or outside the root for 0. */
  addComment(container: Token): void {
    this.hasComments = true;
    if (container !== 0) this.addFlag(container, HAS_COMMENTS);
  }

  addFlag(container: Token, flag: number): void {
    this.#flags.set(container, this.#flags.get(container) | flag);
  }

  hasFlag(container: Token, flag: number): boolean {
    return (this.#flags.get(container) & flag) !== 0;
  }

  /** The bytes that the token's offsets refer to. */
  bytes(token: Token): Uint8Array {
    return token > this.source.length ? this.#fragments.bytes : this.source;
  }

  /** Where the token starts, after any names. */
  start(token: Token): number {
    return this.#tokens.start(token);
  }

  /** Where its first name starts; `start` if it has none. */
  namesStart(token: Token): number {
    return this.start(token) - this.#namesLengths.get(token);
  }

  isNamed(token: Token): boolean {
    return this.#namesLengths.get(token) > 0;
  }

  end(token: Token): number {
    return this.isContainer(token) ? this.#field(token, END) : syntax.leafEnd(this.bytes(token), this.start(token));
  }

  isContainer(token: Token): boolean {
    return this.#tokens.link(token) < 0;
  }

  /** The container of an entry. The parent of a key is its value. */
  parent(token: Token): Token {
    const link = this.#tokens.link(token);
    return link < 0 ? this.#records.get(~link * RECORD_SIZE + PARENT) : link;
  }

  key(token: Token): Token {
    return this.#tokens.link(token - 1) === token ? token - 1 : 0;
  }

  /** The first token after this one's descendants. */
  next(token: Token): Token {
    const link = this.#tokens.link(token);
    return link < 0 ? this.#records.get(~link * RECORD_SIZE + NEXT) : token + 1;
  }

  /** The entry of a container that ends just before a token, or 0. */
  entryBefore(container: Token, token: Token): Token {
    let entry = token - 1;
    if (entry === container) return 0;
    while (this.parent(entry) !== container) entry = this.parent(entry);
    return entry;
  }

  /** The number of entries as written, repeated keys included. */
  count(token: Token): number {
    return this.isContainer(token) ? this.#field(token, COUNT) : 0;
  }

  /** How many key tokens come before each entry of a container: 1 in a map, else 0. */
  keysPerEntry(container: Token): number {
    return this.bytes(container)[this.start(container)] === syntax.AT_SIGN ? 1 : 0;
  }

  /** The definition that a reference stands for; 0 for any other token. */
  target(token: Token): Token {
    return this.#targets.get(token);
  }

  *uses(definition: Token): Generator<Token> {
    for (let use = this.#lastUses.get(definition); use !== 0; use = this.#earlierUses.get(use)) yield use;
  }

  /** Not for a reference: ask for the type of its target. */
  type(token: Token): NodeType {
    const bytes = this.bytes(token);
    const start = this.start(token);
    switch (bytes[start]) {
      case syntax.HASH:
        return 'array';
      case syntax.AT_SIGN:
        return 'map';
      case syntax.LESS_THAN:
        return 'binaryData';
      default:
        return syntax.isNullWord(bytes, start, syntax.wordEnd(bytes, start)) ? 'null' : 'value';
    }
  }

  isQuoted(token: Token): boolean {
    return this.bytes(token)[this.start(token)] === syntax.QUOTE;
  }

  valueSpan(value: Token): syntax.Span {
    return syntax.valueSpan(this.bytes(value), this.start(value));
  }

  text(value: Token): string {
    const { bytes, start, end } = this.valueSpan(value);
    return fromUtf8(bytes, start, end);
  }

  binaryData(token: Token, limit?: number): Bytes {
    return decodeBase64(this.bytes(token), this.start(token) + 1, this.end(token) - 1, limit);
  }

  binarySize(token: Token): number {
    return decodedLength(this.bytes(token), this.start(token) + 1, this.end(token) - 1);
  }

  /** The name in a `*[name]`. */
  usedName(use: Token): string {
    return fromUtf8(this.bytes(use), this.start(use) + 2, this.end(use) - 1);
  }

  #field(container: Token, field: number): number {
    return this.#records.get(~this.#tokens.link(container) * RECORD_SIZE + field);
  }
}
