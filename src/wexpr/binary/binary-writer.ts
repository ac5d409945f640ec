import type { Bytes } from '../../base/bytes.js';
import { zlibSync } from 'fflate';
import type { ContainerType, Sink } from '../sink.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import * as format from './format.js';

export interface BinaryOptions {
  /** Stores binary data with zlib. Off by default, because other Wexpr libraries cannot read it. */
  compress?: boolean;
}

interface Container {
  readonly type: number;
  /** Where its content starts among the leaves. */
  readonly offset: number;
  /** Once closed, the size of its content. While open, the size of the chunk before that content. */
  size: number;
}

/** Writes binary chunks. A container's size precedes its content, so the heads of containers are put in last. */
export class BinaryWriter implements Sink {
  readonly #envelope: format.Envelope;
  readonly #options: BinaryOptions;
  readonly #storedStream: ((token: number) => Uint8Array | undefined) | undefined;
  readonly #leaves = new ByteBuffer();
  readonly #containers: Container[] = [];
  readonly #open: Container[] = [];
  /** What the heads of the closed containers will take. */
  #headBytes = 0;

  /** `storedStream` gives the zlib stream that a token was read from, to be written again as it was. */
  constructor(
    envelope: format.Envelope,
    options: BinaryOptions,
    storedStream?: (token: number) => Uint8Array | undefined,
  ) {
    this.#envelope = envelope;
    this.#options = options;
    this.#storedStream = storedStream;
  }

  null(): void {
    this.#writeHead(this.#leaves, format.NULL_CHUNK, 0);
  }

  value(bytes: Uint8Array, start: number, end: number): void {
    this.#writeHead(this.#leaves, format.VALUE_CHUNK, end - start);
    this.#leaves.append(bytes, start, end);
  }

  binaryData(bytes: Uint8Array, token = 0): void {
    const stream = this.#storedStream?.(token) ?? (this.#options.compress ? zlibSync(bytes) : undefined);
    const stored = stream ?? bytes;
    this.#writeHead(this.#leaves, format.DATA_CHUNK, stored.length + 1);
    this.#leaves.push(stream ? format.ZLIB : format.RAW);
    this.#leaves.append(stored);
  }

  open(type: ContainerType): void {
    const chunkType = type === 'map' ? format.MAP_CHUNK : format.ARRAY_CHUNK;
    const container = { type: chunkType, offset: this.#leaves.length, size: this.#size() };
    this.#containers.push(container);
    this.#open.push(container);
  }

  close(): void {
    const container = this.#open.pop()!;
    container.size = this.#size() - container.size;
    this.#headBytes += this.#sizeLength(container.size) + 1;
  }

  finish(): Bytes {
    const { before, after } = this.#envelope;
    const output = new ByteBuffer(before.length + this.#size() + after.length);
    output.append(before);
    let copied = 0;
    for (const { type, offset, size } of this.#containers) {
      output.append(this.#leaves.bytes, copied, offset);
      this.#writeHead(output, type, size);
      copied = offset;
    }
    output.append(this.#leaves.bytes, copied, this.#leaves.length);
    output.append(after);
    return output.bytes;
  }

  #size(): number {
    return this.#leaves.length + this.#headBytes;
  }

  #sizeLength(size: number): number {
    if (this.#envelope.version === format.FIXED_SIZE_VERSION) return 4;
    return Math.ceil((32 - Math.clz32(size | 1)) / 7);
  }

  #writeHead(output: ByteBuffer, type: number, size: number): void {
    for (let place = this.#sizeLength(size) - 1; place >= 0; place--) {
      if (this.#envelope.version === format.FIXED_SIZE_VERSION) output.push(size >>> (8 * place));
      else output.push(((size >>> (7 * place)) & 0x7f) | (place > 0 ? 0x80 : 0));
    }
    output.push(type);
  }
}
