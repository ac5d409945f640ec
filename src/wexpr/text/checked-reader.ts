import { emitValue } from '../from-js.js';
import { Builder, PLAIN, type WexprValue } from '../to-js.js';
import { decodeBase64 } from './base64.js';
import * as syntax from './syntax.js';
import { checkName } from './tokens.js';

/**
 * Reads a text that the scanner has accepted into plain values. `named` holds the values of the names that it uses
 * without defining them, and gets the text's own. Each use is a copy.
 */
export function readChecked(bytes: Uint8Array, named = new Map<string, WexprValue>()): WexprValue {
  const builder = new Builder(PLAIN);
  /** The names that wait for an expression to end, each with the depth of that expression. */
  const waiting: [name: string, depth: number][] = [];
  let depth = 0;
  for (let at, end = 0; (at = syntax.skipTrivia(bytes, end)) < bytes.length;) {
    const byte = bytes[at];
    if (byte === syntax.OPEN_BRACKET) {
      const name = checkName(bytes, at);
      waiting.push([name, depth]);
      end = at + name.length + 2;
      continue;
    }
    if (byte === syntax.HASH || byte === syntax.AT_SIGN) {
      builder.open(byte === syntax.HASH ? 'array' : 'map');
      depth++;
      end = at + 2;
      continue;
    }
    end = syntax.leafEnd(bytes, at);
    if (byte === syntax.CLOSE_PAREN) {
      builder.close();
      depth--;
      end++;
    } else if (byte === syntax.STAR) {
      emitValue(named.get(checkName(bytes, at)), builder);
    } else if (byte === syntax.LESS_THAN) {
      builder.add(decodeBase64(bytes, at + 1, end - 1));
    } else if (syntax.isNullWord(bytes, at, end)) {
      builder.null();
    } else {
      const text = syntax.valueSpan(bytes, at);
      builder.value(text.bytes, text.start, text.end);
    }
    while (waiting.at(-1)?.[1] === depth) named.set(waiting.pop()![0], builder.result);
  }
  return builder.result;
}
