import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import type { ContainerType, Sink } from '../sink.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import { appendBase64 } from '../text/base64.js';
import { BACKSLASH, QUOTE, SPACE } from '../text/syntax.js';
import { isLiteral } from './json-syntax.js';

/**
 * Writes indented JSON as UTF-8. Wexpr has only text, so a value is a number or a boolean if it spells one and has no
 * quotes in the file; that undoes `jsonToWexpr`. Binary data becomes a base64 string.
 */
export class JsonWriter implements Sink {
  readonly output = new ByteBuffer();
  /** Each open container, and how many keys and values it has so far. */
  readonly #open: { isMap: boolean; written: number }[] = [];

  null(): void {
    this.#begin('null');
  }

  value(bytes: Uint8Array, start: number, end: number, hadQuotes = false): void {
    const container = this.#open.at(-1);
    const isKey = !!container?.isMap && container.written % 2 === 0;
    this.#begin('');
    if (isKey || hadQuotes || !isLiteral(fromUtf8(bytes, start, end))) this.#string(bytes, start, end);
    else this.output.append(bytes, start, end);
  }

  binaryData(bytes: Uint8Array): void {
    this.#begin('"');
    appendBase64(this.output, bytes);
    this.output.push(QUOTE);
  }

  open(type: ContainerType): void {
    this.#begin(type === 'map' ? '{' : '[');
    this.#open.push({ isMap: type === 'map', written: 0 });
  }

  close(): void {
    const { isMap, written } = this.#open.pop()!;
    if (written > 0) this.#startLine();
    this.output.appendAscii(isMap ? '}' : ']');
  }

  #string(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      if (bytes[at]! >= SPACE && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) continue;
      this.output.append(toUtf8(JSON.stringify(fromUtf8(bytes, start, end))));
      return;
    }
    this.output.push(QUOTE);
    this.output.append(bytes, start, end);
    this.output.push(QUOTE);
  }

  #begin(opening: string): void {
    const container = this.#open.at(-1);
    if (container?.isMap && container.written % 2 === 1) {
      this.output.appendAscii(': ');
    } else if (container) {
      if (container.written > 0) this.output.appendAscii(',');
      this.#startLine();
    }
    if (container) container.written++;
    this.output.appendAscii(opening);
  }

  #startLine(): void {
    this.output.appendAscii('\n');
    for (let level = this.#open.length; level > 0; level--) this.output.appendAscii('  ');
  }
}
