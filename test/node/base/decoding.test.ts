import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromUtf8, toUtf8 } from '../../../src/base/bytes.js';
import { decodeText, DecodingError, encodeText, type DecodeOptions } from '../../../src/base/decoding.js';
import { runToEnd } from '../../../src/base/slices.js';
import { findInvalidUtf8 } from '../../../src/base/unicode.js';

const read = (input: string | Uint8Array, options?: DecodeOptions) => runToEnd(decodeText(input, options));

describe('decoding', () => {
  it('agrees with Node on what is UTF-8', () => {
    const edges = [
      0x41, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5,
    ];
    const property = fc.property(fc.nat(12), fc.array(fc.constantFrom(...edges), { maxLength: 5 }), (lead, tail) => {
      const bytes = Uint8Array.from([...Array(lead).fill(0x61), ...tail]);
      expect(runToEnd(findInvalidUtf8(bytes)) < 0).toBe(isUtf8(bytes));
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  it('reads back any text in any form', () => {
    const text = fc
      .string({ unit: fc.constantFrom('a', '\0', '\ufeff', 'é', '日', '😀') })
      .filter((each) => each[0] !== '\0');
    const form = fc.record({ encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'), byteOrderMark: fc.boolean() });
    const property = fc.property(text, form, (given, stored) => {
      expect(fromUtf8(read(encodeText(toUtf8(given), stored)).bytes)).toBe(given);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('reads characters that straddle its steps', () => {
    const text = `a${'😀'.repeat(200_000)}`;
    expect(fromUtf8(read(Buffer.from(`\ufeff${text}`, 'utf16le')).bytes) === text).toBe(true);
    expect(fromUtf8(read(toUtf8(text)).bytes) === text).toBe(true);
  });

  it('falls back only for unmarked bytes that are not UTF-8', () => {
    const options = { fallbackEncoding: 'windows-1252' };
    const { bytes, form } = read(Uint8Array.of(0x93, 0x80, 0xe9, 0x94), options);
    expect([fromUtf8(bytes), form.encoding]).toEqual(['“€é”', 'windows-1252']);
    expect(read(toUtf8('é'), options).form.encoding).toBe('utf-8');
    expect(() => read(Uint8Array.of(0xef, 0xbb, 0xbf, 0xe9), options)).toThrow(DecodingError);
  });

  it.each([
    ['an odd byte of UTF-16', [0xff, 0xfe, 0x61, 0, 0x62], 1],
    ['a lone surrogate', [0xfe, 0xff, 0, 0xe9, 0xd8, 0, 0, 0x61], 2],
    ['UTF-32', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], 0],
  ])('refuses %s', (_, bytes, offset) => {
    expect(() => read(Uint8Array.from(bytes))).toThrow(expect.objectContaining({ offset }));
  });
});
