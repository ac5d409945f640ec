import { setOwn, type WexprValue } from '../to-js.js';
import * as syntax from './syntax.js';

type Table = Record<string, WexprValue>;

/** An open container. One per depth is made, and reused. */
interface Frame {
  items: WexprValue[] | Table;
  isMap: boolean;
  key: string | undefined;
  /** The keys of the latest map at this depth, which the next one is likely to repeat. */
  readonly keys: string[];
  keyCount: number;
}

/** Short values repeat, and a string that is found again need not be made and collected. */
const MOST_CACHED_LENGTH = 6;
const MOST_CACHED_WORDS = 4096;
const MOST_PREDICTED_KEYS = 64;

const QUOTED = /"([^"\\]*)(\\[\\"rnt]|")/y;
const REST_OF_QUOTED = /([^"\\]*)(\\[\\"rnt]|")/y;
const COMMENT = /;\((?=--)(?:[^]*?--\)|[^]*)|;[^\r\n]*/y;

/**
 * Reads text straight into plain values, with no index in between. It gives `undefined`, and leaves the text to the
 * scanner, at a mistake, a name, a reference or binary data.
 */
export function readValue(text: string, maxDepth: number): WexprValue | undefined {
  const top: WexprValue[] = [];
  const frames = [newFrame(top)];
  const words = new Array<string>(text.length > MOST_CACHED_WORDS ? MOST_CACHED_WORDS : 1).fill('');
  let frame = frames[0]!;
  let depth = 0;

  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    const isKey = frame.isMap && frame.key === undefined;
    let value: WexprValue;
    if (isWordCode(code)) {
      const expected = isKey && frame.keyCount < frame.keys.length ? frame.keys[frame.keyCount]! : '';
      const start = at;
      let hash = 0;
      for (let next = code; isWordCode(next); next = ++at < text.length ? text.charCodeAt(at) : syntax.SPACE)
        hash = (hash * 31 + next) | 0;
      if (spells(text, start, at, expected)) value = expected;
      else if (at - start > MOST_CACHED_LENGTH) value = text.slice(start, at);
      else if (spells(text, start, at, words[(hash &= words.length - 1)]!)) value = words[hash]!;
      else value = words[hash] = text.slice(start, at);
      if (at - start <= 4 && (value === 'null' || value === 'nil')) value = null;
    } else if (syntax.isWhiteSpace(code)) {
      at++;
      continue;
    } else if (code === syntax.CLOSE_PAREN) {
      if (depth === 0 || frame.key !== undefined) return undefined;
      value = frame.items;
      frame = frames[--depth]!;
      at++;
    } else if (code === syntax.HASH || code === syntax.AT_SIGN) {
      if (isKey || text.charCodeAt(at + 1) !== syntax.OPEN_PAREN || depth + 1 > maxDepth) return undefined;
      frame = frames[++depth] ??= newFrame(top);
      frame.isMap = code === syntax.AT_SIGN;
      frame.items = frame.isMap ? {} : [];
      frame.keyCount = 0;
      at += 2;
      continue;
    } else if (code === syntax.QUOTE) {
      value = '';
      for (let pattern = QUOTED; ; pattern = REST_OF_QUOTED) {
        const part = matchAt(pattern, text, at);
        if (!part) return undefined;
        at = pattern.lastIndex;
        value += part[1]!;
        if (part[2] === '"') break;
        value += String.fromCharCode(syntax.UNESCAPED[text.charCodeAt(at - 1)]!);
      }
    } else {
      if (!matchAt(COMMENT, text, at)) return undefined;
      at = COMMENT.lastIndex;
      continue;
    }

    if (!frame.isMap) {
      (frame.items as WexprValue[]).push(value);
    } else if (frame.key !== undefined) {
      setOwn(frame.items as Table, frame.key, value);
      frame.key = undefined;
    } else {
      if (typeof value !== 'string') return undefined;
      frame.key = value;
      if (frame.keyCount < MOST_PREDICTED_KEYS) frame.keys[frame.keyCount++] = value;
    }
  }
  return depth === 0 && top.length === 1 ? top[0] : undefined;
}

function newFrame(items: WexprValue[]): Frame {
  return { items, isMap: false, key: undefined, keys: [], keyCount: 0 };
}

function isWordCode(code: number): boolean {
  return code > 0x7f || syntax.isWordByte(code);
}

function spells(text: string, start: number, end: number, word: string): boolean {
  if (word.length !== end - start) return false;
  for (let at = 0; at < word.length; at++) if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  return true;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
