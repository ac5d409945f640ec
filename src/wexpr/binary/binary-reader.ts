import { concatBytes, startsWith } from '../../base/bytes.js';
import type { Work } from '../../base/slices.js';
import { skipValidUtf8 } from '../../base/unicode.js';
import { binaryError } from '../errors.js';
import { MAX_TEXT_BYTES, tooDeep, tooExpanded, type Limits } from '../limits.js';
import { TextWriter } from '../text/text-writer.js';
import * as format from './format.js';
import { inflate } from './inflate.js';

interface Chunk {
  readonly offset: number;
  readonly type: number;
  /** The span of its data. */
  readonly start: number;
  readonly end: number;
}

/** What a binary input had beyond its expression, which a save puts back. */
export interface BinaryForm {
  readonly bytes: Uint8Array;
  readonly envelope: format.Envelope;
  /** The zlib streams, by the offset in the text at which their binary data ends. */
  readonly streams: ReadonlyMap<number, Uint8Array>;
}

const MAX_SIZE_BYTES = 10;
const STEP_BYTES = 1 << 15;

/** True for a binary file, even one cut short or damaged after its first bytes. No text starts with them. */
export function looksBinary(bytes: Uint8Array): boolean {
  return bytes.length > 0 && startsWith(bytes, format.MAGIC.slice(0, Math.min(bytes.length, 4)));
}

/** Checks binary input and rewrites it as text, so that one index and one set of edits serve both formats. */
export class BinaryReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #limits: Limits;
  readonly #writer = new TextWriter();
  readonly #streams = new Map<number, Uint8Array>();
  #version = format.CURRENT_VERSION;
  #expanded = 0;

  constructor(bytes: Uint8Array, limits: Limits) {
    this.#bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#limits = limits;
  }

  /** The expression as compact text, once read. */
  get text(): Uint8Array {
    return this.#writer.output.view();
  }

  *readFile(): Work<BinaryForm> {
    const bytes = this.#bytes;
    this.#readHeader();
    let root: Chunk | undefined;
    for (let at = format.HEADER_BYTES; at < bytes.length;) {
      const chunk = this.#chunkAt(at, bytes.length);
      if (chunk.type <= format.DATA_CHUNK) {
        if (root) throw binaryError('BinaryMultipleExpressions', 'The file has a second expression', at);
        root = chunk;
      }
      at = chunk.end;
    }
    if (!root) throw binaryError('EmptyString', 'The file has no expression', bytes.length);
    yield* this.#readExpression(root);
    const envelope = {
      version: this.#version,
      before: bytes.subarray(0, root.offset),
      after: bytes.subarray(root.end),
    };
    return { bytes, envelope, streams: this.#streams };
  }

  /** Reads one expression that has no header. */
  *readChunk(): Work<void> {
    if (startsWith(this.#bytes, format.MAGIC)) {
      throw binaryError('BinaryUnknownType', 'This is a whole file, not a chunk: use parse or WexprDocument.open', 0);
    }
    const root = this.#chunkAt(0, this.#bytes.length);
    if (root.end < this.#bytes.length) {
      throw binaryError('ExtraDataAfterParsingRoot', 'More data follows the chunk', root.end);
    }
    yield* this.#readExpression(root);
  }

  #readHeader(): void {
    const bytes = this.#bytes;
    const reserved = bytes.subarray(format.MAGIC.length + 4, format.HEADER_BYTES);
    if (bytes.length < format.HEADER_BYTES || !startsWith(bytes, format.MAGIC) || reserved.some(Boolean)) {
      throw binaryError('BinaryInvalidHeader', 'The header is damaged or cut short', 0);
    }
    this.#version = this.#view.getUint32(format.MAGIC.length);
    if (this.#version !== format.CURRENT_VERSION && this.#version !== format.FIXED_SIZE_VERSION) {
      throw binaryError('BinaryUnknownVersion', `Unknown version 0x${this.#version.toString(16)}`, format.MAGIC.length);
    }
  }

  #chunkAt(offset: number, limit: number): Chunk {
    const isFixed = this.#version === format.FIXED_SIZE_VERSION;
    let at = offset;
    let size = 0;
    for (let more = true; more;) {
      // The type byte must fit as well.
      if (at + 1 >= limit || at - offset === MAX_SIZE_BYTES) {
        throw binaryError('BinaryChunkNotBigEnough', 'The size and type of a chunk are incomplete', offset);
      }
      const byte = this.#bytes[at++]!;
      size = isFixed ? size * 256 + byte : size * 128 + (byte & 0x7f);
      more = isFixed ? at - offset < 4 : byte >= 0x80;
    }
    const start = at + 1;
    if (size > limit - start) {
      throw binaryError('BinaryChunkBiggerThanData', `A chunk of ${size} bytes has room for ${limit - start}`, offset);
    }
    return { offset, type: this.#bytes[at]!, start, end: start + size };
  }

  *#readExpression(root: Chunk): Work<void> {
    const { maxDepth } = this.#limits;
    const open: { chunk: Chunk; children: number }[] = [];
    for (let at = root.offset, pause = STEP_BYTES; at < root.end;) {
      if (at > pause) {
        pause = at + STEP_BYTES;
        yield at / root.end;
      }
      const parent = open.at(-1);
      const chunk = this.#chunkAt(at, parent?.chunk.end ?? root.end);
      if (parent?.chunk.type === format.MAP_CHUNK && parent.children++ % 2 === 0) checkKey(chunk, parent.chunk);
      if (chunk.type === format.ARRAY_CHUNK || chunk.type === format.MAP_CHUNK) {
        if (open.push({ chunk, children: 0 }) > maxDepth) throw binaryError('LimitExceeded', tooDeep(maxDepth), at);
        this.#writer.open(chunk.type === format.MAP_CHUNK ? 'map' : 'array');
        at = chunk.start;
      } else {
        if (chunk.type === format.DATA_CHUNK) yield* this.#readData(chunk);
        else this.#readScalar(chunk);
        at = chunk.end;
      }
      for (; open.at(-1)?.chunk.end === at; open.pop()) this.#writer.close();
      this.#checkRoom(0, chunk.offset);
    }
  }

  #readScalar({ offset, type, start, end }: Chunk): void {
    if (type === format.NULL_CHUNK) {
      this.#writer.null();
      return;
    }
    if (type !== format.VALUE_CHUNK) throw binaryError('BinaryUnknownType', `Unknown chunk type ${type}`, offset);
    const validEnd = skipValidUtf8(this.#bytes, this.#view, start, end);
    if (validEnd !== end) throw binaryError('InvalidUTF8', 'A value is not valid UTF-8', Math.min(validEnd, end - 1));
    this.#writer.value(this.#bytes, start, end);
  }

  *#readData({ offset, start, end }: Chunk): Work<void> {
    if (start === end) throw binaryError('BinaryChunkNotBigEnough', 'Binary data lacks its compression byte', offset);
    const compression = this.#bytes[start]!;
    const stored = this.#bytes.subarray(start + 1, end);
    if (compression === format.RAW) {
      this.#writer.binaryData(stored);
      return;
    }
    if (compression !== format.ZLIB) {
      throw binaryError('BinaryUnknownCompression', `Unknown compression ${compression}`, start);
    }
    const { maxExpandedBytes } = this.#limits;
    const expandedBefore = this.#expanded;
    const pieces: Uint8Array[] = [];
    for (const piece of inflate(stored, offset)) {
      this.#expanded += piece.length;
      if (this.#expanded > maxExpandedBytes) throw binaryError('LimitExceeded', tooExpanded(maxExpandedBytes), offset);
      this.#checkRoom(((this.#expanded - expandedBefore) * 4) / 3, offset);
      pieces.push(piece);
      yield offset / this.#bytes.length;
    }
    this.#writer.binaryData(concatBytes(pieces));
    this.#streams.set(this.#writer.output.length, stored);
  }

  #checkRoom(extra: number, offset: number): void {
    if (this.#writer.output.length + extra > MAX_TEXT_BYTES) {
      throw binaryError('LimitExceeded', `As text, the data is over ${MAX_TEXT_BYTES} bytes`, offset);
    }
  }
}

function checkKey(key: Chunk, map: Chunk): void {
  if (key.type !== format.VALUE_CHUNK) throw binaryError('MapKeyMustBeAValue', 'A key must be a value', key.offset);
  if (key.end === map.end) throw binaryError('MapNoValue', 'This key has no value', key.offset);
}
