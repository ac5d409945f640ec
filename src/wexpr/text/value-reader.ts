import { setOwn, type WexprValue } from '../to-js.js';
import * as syntax from './syntax.js';

type Table = Record<string, WexprValue>;

/** An open container. One per depth is made, and reused. */
interface Frame {
  items: WexprValue[] | Table;
  isMap: boolean;
  key: string | undefined;
}

/** Up to this many characters of Latin-1 fit in a hash. */
const SHORT_WORD_LENGTH = 7;
const SHORT_NUMBER_LENGTH = 4;
const NINE = 0x39;
/** Keys and short values repeat, and a string that is found again need not be made and collected. */
const MOST_CACHED_WORDS = 4096;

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
  /** Two integers for each word: its hash if it is short, or else zeros. */
  const hashes = new Int32Array(2 * words.length);
  const { length } = text;
  let frame = frames[0]!;
  let depth = 0;

  for (let at = 0; at < length;) {
    const code = text.charCodeAt(at);
    const isKey = frame.isMap && frame.key === undefined;
    let value: WexprValue;
    if (isWordCode(code)) {
      const start = at;
      // A hash of 64 bits, from a leading 1 and the characters. No two short words share one.
      let low = 1;
      let high = 0;
      let allBits = 0;
      let next = code;
      do {
        high = (Math.imul(high, 257) + (low >>> 24)) | 0;
        low = (low << 8) | next;
        allBits |= next;
        next = ++at < length ? text.charCodeAt(at) : syntax.SPACE;
      } while (isWordCode(next));
      const isShort = at - start <= SHORT_WORD_LENGTH && allBits <= 0xff;
      const slot = (Math.imul(low ^ high, 0x9e3779b1) >>> 20) & (words.length - 1);
      const isKnown = isShort
        ? hashes[2 * slot] === low && hashes[2 * slot + 1] === high
        : isKey && spells(text, start, at, words[slot]!);
      value = isKnown ? words[slot]! : text.slice(start, at);
      // Long numbers seldom repeat, and would push out the words that do.
      if (!isKnown && (isKey || (isShort && (at - start <= SHORT_NUMBER_LENGTH || code > NINE)))) {
        if (value === 'null' || value === 'nil') {
          value = null;
        } else {
          words[slot] = value;
          hashes[2 * slot] = isShort ? low : 0;
          hashes[2 * slot + 1] = isShort ? high : 0;
        }
      }
      if (next === syntax.SPACE) at++;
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
    }
  }
  return depth === 0 && top.length === 1 ? top[0] : undefined;
}

function newFrame(items: WexprValue[]): Frame {
  return { items, isMap: false, key: undefined };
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
