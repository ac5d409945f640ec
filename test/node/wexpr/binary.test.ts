import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Expression, parse, WexprDocument } from 'wexview/wexpr';
import { errorOf, utf8 } from './support/helpers.js';

const MAGIC = [0x83, ...utf8('BWEXPR\n')];
const header = (version: number[]) => [...MAGIC, ...version, ...Array(8).fill(0)];
const file = (...chunks: number[]) => Uint8Array.from([...header([0, 0, 0x10, 0]), ...chunks]);
const zlibChunk = (stream: Uint8Array) => [stream.length + 1, 4, 1, ...stream];

describe('binary Wexpr', () => {
  it('has these bytes', () => {
    const chunk = [13, 3, 1, 1, 0x6b, 8, 2, 0, 0, 2, 4, 0, 9, 0, 1];
    const doc = WexprDocument.open('@(k #(null <CQ==> ""))');
    expect(doc.root.toBinaryChunk()).toEqual(Uint8Array.from(chunk));
    expect(doc.save({ format: 'binary' })).toEqual(file(...chunk));
    expect(Expression.fromBinaryChunk(Uint8Array.from(chunk)).toString()).toBe('@(k #(null <CQ==> ""))');
  });

  it.each([
    [127, [0x7f]],
    [128, [0x81, 0]],
    [16_384, [0x81, 0x80, 0]],
  ])('writes a size of %i seven bits a byte', (size, bytes) => {
    const chunk = Expression.from('x'.repeat(size)).toBinaryChunk();
    expect([...chunk.subarray(0, -size)]).toEqual([...bytes, 1]);
    expect(Expression.fromBinaryChunk(chunk).value).toHaveLength(size);
  });

  it('keeps version 0.0.1 through an edit', () => {
    const old = (letter: number) => Uint8Array.from([...header([0, 0, 0, 1]), 0, 0, 0, 6, 2, 0, 0, 0, 1, 1, letter]);
    const doc = WexprDocument.open(old(0x61));
    expect([doc.format, doc.root.toJS()]).toEqual(['binary', ['a']]);
    doc.set([0], 'b');
    expect(doc.save()).toEqual(old(0x62));
  });

  it('keeps foreign chunks and zlib streams through an edit', () => {
    const data = zlibChunk(deflateSync(utf8('la'.repeat(40)), { level: 1 }));
    const withLetter = (letter: number) => file(1, 0x80, 7, data.length + 3, 2, 1, 1, letter, ...data, 0, 0x90);
    const doc = WexprDocument.open(withLetter(0x61));
    expect(doc.root.toJS()).toEqual(['a', utf8('la'.repeat(40))]);
    doc.set([0], 'b');
    expect(doc.save()).toEqual(withLetter(0x62));
  });

  it('compresses on request, whatever the size', () => {
    for (const size of [0, 1, 4084, 4085, 4086, 4088, 300_000]) {
      let seed = 1;
      const noise = Uint8Array.from({ length: size }, () => (seed = (seed * 48271) % 0x7fffffff));
      const chunk = Expression.from(noise).toBinaryChunk({ compress: true });
      expect(Expression.fromBinaryChunk(chunk).binaryData!.join()).toBe(noise.join());
    }
  });

  it('refuses a zlib stream with a long tail after its end, whatever the tail ends in', () => {
    const stream = deflateSync(utf8('abc'));
    const chunk = Expression.from(Buffer.concat([stream, Buffer.alloc(200_000), stream])).toBinaryChunk();
    const compressionByte = 4;
    chunk[compressionByte] = 1;
    expect(errorOf(() => Expression.fromBinaryChunk(chunk)).code).toBe('BinaryInvalidCompressedData');
  });

  it('stops zlib data that expands too far', () => {
    const chunk = Expression.from(new Uint8Array(1e6)).toBinaryChunk({ compress: true });
    expect(chunk.length).toBeLessThan(1e4);
    expect(errorOf(() => Expression.fromBinaryChunk(chunk, { maxExpandedBytes: 1e5 })).code).toBe('LimitExceeded');
  });

  it.each([
    ['BinaryInvalidHeader', 0, file().subarray(0, 12)],
    ['BinaryUnknownVersion', 8, Uint8Array.from([...header([0, 0, 0x20, 0]), 0, 0])],
    ['EmptyString', 20, file()],
    ['BinaryMultipleExpressions', 22, file(0, 0, 0, 0)],
    ['BinaryChunkBiggerThanData', 22, file(3, 2, 2, 1, 0x61)],
    ['BinaryChunkNotBigEnough', 20, file(0x81)],
    ['BinaryChunkNotBigEnough', 20, file(...Array(10).fill(0x80), 0, 0)],
    ['BinaryUnknownCompression', 22, file(1, 4, 2)],
    ['BinaryUnknownType', 22, file(2, 2, 0, 9)],
    ['BinaryInvalidCompressedData', 20, file(...zlibChunk(deflateSync(utf8('abc')).fill(0, 10)))],
    ['MapKeyMustBeAValue', 22, file(4, 3, 0, 0, 0, 0)],
    ['MapNoValue', 22, file(2, 3, 0, 1)],
    ['InvalidUTF8', 23, file(2, 1, 0x61, 0xff)],
  ])('reports %s at byte %i', (code, offset, bytes) => {
    expect(errorOf(() => parse(bytes))).toMatchObject({ code, offset, line: 0 });
  });
});
