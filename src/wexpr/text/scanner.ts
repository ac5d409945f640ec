import { Locator } from '../../base/position.js';
import type { Work } from '../../base/slices.js';
import { textError, quoteForMessage, type WexprError, type WexprErrorCode } from '../errors.js';
import { BYTES_PER_EXPRESSION, tooDeep, tooExpanded, type Limits } from '../limits.js';
import type { KeySet } from './key-set.js';
import type { RecordScanner } from './record-scanner.js';
import * as syntax from './syntax.js';
import { HAS_DUPLICATES, ROOT, type Token, type TokenIndex } from './token-index.js';
import { checkBinaryData, checkName, checkQuotedValue } from './tokens.js';

/** A finished expression, with what it costs to refer to it. */
export interface Scanned {
  readonly token: Token;
  /** The token that holds its content: `token` itself unless that is a reference. */
  readonly content: Token;
  /** How many containers deep it is: 0 for a leaf. */
  readonly height: number;
  /** Its size in bytes with every reference expanded. */
  readonly weight: number;
  /** True for a value, which may be a key. */
  readonly isValue?: boolean;
}

export interface ScanOptions {
  readonly limits: Limits;
  /** Supplies a name that the text has not defined. */
  readonly resolve?: (name: string) => Scanned | undefined;
  /** Hears of each key that repeats an earlier one in its map. */
  readonly onDuplicate?: (key: Token) => void;
  /** Hears of the offset just past each name, in a definition or a use. */
  readonly onName?: (name: string, end: number) => void;
  /** For the source of an index, a quicker way through rows of like maps. */
  readonly records?: RecordScanner;
}

/** An open container. One per depth is made, and reused. */
class Frame {
  token: Token = 0;
  record = 0;
  start = 0;
  isMap = false;
  /** Keys and values so far. */
  tokenCount = 0;
  /** Of its highest entry so far. */
  height = 0;
  expandedBefore = 0;
  names: string[] | undefined;
  keys: KeySet | undefined;
}

const STEP_BYTES = 1 << 16;

/** Checks one text and records its tokens in an index, if given one, in a single pass without recursion. */
export class Scanner {
  readonly #index: TokenIndex | undefined;
  readonly #bytes: Uint8Array;
  readonly #options: ScanOptions;
  /** Where the text lies in the index's bytes. */
  readonly #offset: number;
  readonly #firstToken: Token;
  #nextToken: Token;
  #lastLeafStart = 0;
  /** Not kept up for bare words in a container. */
  #isLastLeafValue = false;

  /** The first frame stands for the text around the root. */
  readonly #frames = [new Frame()];
  #frame = this.#frames[0]!;
  #depth = 0;

  readonly #definitions = new Map<string, Scanned>();
  /** Names that wait for their expression. */
  #names: string[] | undefined;
  #namesStart = 0;
  #expanded = 0;
  #unclosedComment = -1;

  /** `bytes` is the source of the index, or else is added to it as a fragment. */
  constructor(index: TokenIndex | undefined, bytes: Uint8Array, options: ScanOptions) {
    const { offset, firstToken } =
      index && bytes !== index.source ? index.addFragment(bytes) : { offset: 0, firstToken: ROOT };
    this.#index = index;
    this.#bytes = bytes;
    this.#options = options;
    this.#offset = offset;
    this.#firstToken = this.#nextToken = firstToken;
  }

  /** True once scanned, if the text ends inside a block comment. */
  get endsInComment(): boolean {
    return this.#unclosedComment >= 0;
  }

  *scan(): Work<Scanned> {
    const { length } = this.#bytes;
    let at = this.#scanStep(0);
    for (; at < length; at = this.#scanStep(at)) yield at / length;
    if (!this.#rootIsFinished()) throw this.#endedEarly();
    const token = this.#firstToken;
    const weight = this.#weigh(token, length, this.#expanded);
    const isValue = this.#frame.height === 0 && this.#isLastLeafValue;
    return { token, content: token, height: this.#frame.height, weight, isValue };
  }

  #scanStep(start: number): number {
    const bytes = this.#bytes;
    const stop = Math.min(start + STEP_BYTES, bytes.length);
    let at = start;
    while (at < stop) {
      const byte = bytes[at]!;
      if (syntax.isWhiteSpace(byte)) at++;
      else if (byte === syntax.SEMICOLON) at = this.#comment(at);
      else if (this.#rootIsFinished()) throw this.#extraData(at);
      else if (syntax.isWordByte(byte)) at = this.#words(at, stop);
      else at = this.#punctuation(at);
    }
    return at;
  }

  #punctuation(at: number): number {
    const bytes = this.#bytes;
    switch (bytes[at]) {
      case syntax.QUOTE:
        return this.#leaf(at, checkQuotedValue(bytes, at));
      case syntax.CLOSE_PAREN:
        return this.#close(at);
      case syntax.LESS_THAN:
        return this.#leaf(at, checkBinaryData(bytes, at));
      case syntax.OPEN_BRACKET:
        return this.#name(at);
      case syntax.HASH:
      case syntax.AT_SIGN:
        if (bytes[at + 1] === syntax.OPEN_PAREN) return this.#open(at);
        break;
      case syntax.STAR:
        if (bytes[at + 1] === syntax.OPEN_BRACKET) return this.#use(at);
    }
    const reason = `Unexpected ${String.fromCharCode(bytes[at]!)}. A value that holds one needs quotes`;
    throw this.#error('UnexpectedCharacter', reason, at);
  }

  #comment(start: number): number {
    const bytes = this.#bytes;
    const end = syntax.commentEnd(bytes, start);
    if (syntax.isBlockComment(bytes, start) && !syntax.spells(bytes, end - 3, '--)')) this.#unclosedComment = start;
    this.#index?.addComment(this.#frame.token);
    return end;
  }

  /** The common case, kept short: bare words without names, one space apart. */
  #words(first: number, stop: number): number {
    const bytes = this.#bytes;
    const frame = this.#frame;
    for (let start = first; ;) {
      const end = syntax.wordEnd(bytes, start);
      const isKey = frame.isMap && (frame.tokenCount & 1) === 0;
      if (this.#names || this.#depth === 0 || (isKey && syntax.isNullWord(bytes, start, end)))
        return this.#leaf(start, end);
      const token = this.#addLeaf(start, isKey);
      if (isKey && frame.keys?.add(token, bytes, start, end) === false) this.#noteDuplicate(token);
      start = end + 1;
      if (start >= stop || bytes[end] !== syntax.SPACE || !syntax.isWordByte(bytes[start]!)) return end;
    }
  }

  /** Any token but a container. For a reference, `target` is what it stands for. */
  #leaf(start: number, end: number, target?: Scanned): number {
    const isKey = this.#expectsKey();
    const token = this.#addLeaf(start, isKey);
    const content = target?.content ?? token;
    const bytes = this.#bytes;
    const isValue = target
      ? !!target.isValue
      : bytes[start] !== syntax.LESS_THAN && !syntax.isNullWord(bytes, start, end);
    this.#isLastLeafValue = isValue;
    if (isKey && !isValue) throw this.#notAKey(start);
    if (isKey && this.#frame.keys?.addToken(content) === false) this.#noteDuplicate(token);
    if (this.#names) {
      const weight = this.#weigh(token, end - start, target?.weight ?? 0);
      this.#define(this.#takeNames(token, start), { token, content, height: target?.height ?? 0, weight, isValue });
    }
    return end;
  }

  #addLeaf(start: number, isKey: boolean): Token {
    const token = this.#nextToken++;
    this.#index?.addLeaf(token, this.#offset + start, isKey ? token + 1 : this.#frame.token);
    this.#frame.tokenCount++;
    this.#lastLeafStart = start;
    return token;
  }

  #open(start: number): number {
    if (this.#expectsKey()) throw this.#notAKey(start);
    this.#checkDepth(1, start);
    const frame = (this.#frames[++this.#depth] ??= new Frame());
    frame.token = this.#nextToken++;
    frame.record = this.#index?.openContainer(frame.token, this.#offset + start, this.#frame.token) ?? 0;
    frame.start = start;
    frame.isMap = this.#bytes[start] === syntax.AT_SIGN;
    frame.tokenCount = frame.height = 0;
    frame.expandedBefore = this.#expanded;
    frame.names = this.#names && this.#takeNames(frame.token, start);
    if (frame.isMap) (frame.keys ??= this.#index?.newKeySet())?.clear();
    this.#frame = frame;
    return start + 2;
  }

  #close(at: number): number {
    const { token, record, start, isMap, tokenCount, names, expandedBefore } = this.#frame;
    if (isMap && !this.#expectsKey()) {
      throw this.#error('MapNoValue', 'This key has no value', this.#lastLeafStart);
    }
    if (this.#depth === 0 || this.#names) throw this.#error('UnexpectedCharacter', 'Expected an expression, not )', at);
    const end = at + 1;
    const height = this.#frame.height + 1;
    const parent = (this.#frame = this.#frames[--this.#depth]!);
    parent.tokenCount++;
    parent.height = Math.max(parent.height, height);
    const count = isMap ? tokenCount / 2 : tokenCount;
    this.#index?.closeContainer(record, this.#offset + end, this.#nextToken, count);
    if (names) {
      const weight = this.#weigh(token, end - start, this.#expanded - expandedBefore);
      this.#define(names, { token, content: token, height, weight });
    }
    const isRecord = isMap && height === 1 && this.#depth > 0 && !parent.isMap;
    const run = isRecord ? this.#options.records?.scanAfter(token) : undefined;
    if (!run) return end;
    parent.tokenCount += run.count;
    this.#nextToken = run.next;
    return run.end;
  }

  #name(start: number): number {
    const name = checkName(this.#bytes, start);
    if (!this.#names) this.#namesStart = start;
    (this.#names ??= []).push(name);
    return this.#noteName(name, start + 1);
  }

  #use(start: number): number {
    const name = checkName(this.#bytes, start);
    const target = this.#definitions.get(name) ?? this.#options.resolve?.(name);
    if (!target) {
      const reason = `No finished expression before this is named ${quoteForMessage(name)}`;
      throw this.#error('ReferenceUnknownReference', reason, start);
    }
    const { maxExpandedBytes } = this.#options.limits;
    this.#expanded += target.weight;
    if (this.#expanded > maxExpandedBytes) throw this.#error('LimitExceeded', tooExpanded(maxExpandedBytes), start);
    this.#checkDepth(target.height, start);
    this.#frame.height = Math.max(this.#frame.height, target.height);
    this.#index?.addUse(this.#nextToken, target.token);
    return this.#leaf(start, this.#noteName(name, start + 2), target);
  }

  /** Returns the offset after the name's closing bracket. */
  #noteName(name: string, start: number): number {
    this.#index?.noteNameIn(this.#frame.token);
    this.#options.onName?.(name, start + name.length);
    return start + name.length + 1;
  }

  #takeNames(token: Token, start: number): string[] {
    const names = this.#names!;
    this.#names = undefined;
    this.#index?.addNames(token, start - this.#namesStart);
    return names;
  }

  #define(names: string[], expression: Scanned): void {
    for (const name of names) {
      this.#definitions.set(name, expression);
      this.#index?.addDefinition(name, expression.token);
    }
  }

  /** The weight of the expression that has just ended. */
  #weigh(token: Token, length: number, expanded: number): number {
    return length + (this.#nextToken - token) * BYTES_PER_EXPRESSION + expanded;
  }

  #noteDuplicate(key: Token): void {
    this.#index?.addFlag(this.#frame.token, HAS_DUPLICATES);
    this.#options.onDuplicate?.(key);
  }

  #expectsKey(): boolean {
    return this.#frame.isMap && (this.#frame.tokenCount & 1) === 0;
  }

  #rootIsFinished(): boolean {
    return this.#depth === 0 && this.#frame.tokenCount > 0;
  }

  #checkDepth(height: number, at: number): void {
    const { maxDepth } = this.#options.limits;
    if (this.#depth + height > maxDepth) throw this.#error('LimitExceeded', tooDeep(maxDepth), at);
  }

  #endedEarly(): WexprError {
    const at = this.endsInComment ? this.#unclosedComment : this.#bytes.length;
    const cause = this.endsInComment ? ': this comment is never closed with --)' : '';
    if (this.#depth === 0) return this.#error('EmptyString', `There is no expression${cause}`, at);
    const { isMap, start } = this.#frame;
    const { line, column } = new Locator(this.#bytes).locate(start);
    const reason = `The ${isMap ? 'map' : 'array'} opened at ${line}:${column} has no closing )${cause}`;
    return this.#error(isMap ? 'MapMissingEndParen' : 'ArrayMissingEndParen', reason, at);
  }

  #extraData(at: number): WexprError {
    return this.#error('ExtraDataAfterParsingRoot', 'A document is one expression, but more follows it', at);
  }

  #notAKey(at: number): WexprError {
    return this.#error('MapKeyMustBeAValue', 'A key must be a value, not null, binary data or a container', at);
  }

  #error(code: WexprErrorCode, reason: string, at: number): WexprError {
    return textError(code, reason, this.#bytes, at);
  }
}
