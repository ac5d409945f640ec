import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { convertValue } from '../../../src/variant/convert.js';
import { valuesEqual } from '../../../src/variant/equality.js';
import { editText } from '../../../src/variant/text.js';
import { typeOf } from '../../../src/variant/value.js';
import { plainValue, Ranked, SEEDED, Tag } from './arbitraries.js';

const roundTrip = (value) => convertValue(editText(value), typeOf(value));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe('edit text', () => {
  it('converts back to an equal value', () => {
    fc.assert(
      fc.property(plainValue, (value) => valuesEqual(roundTrip(value), value)),
      SEEDED,
    );
  });

  it.each([
    [null, ''],
    [true, 'true'],
    [0.1 + 0.2, '0.30000000000000004'],
    [2n ** 64n - 1n, '18446744073709551615'],
    [new Date(2024, 0, 2), '2024-01-02'],
    [new Date(2024, 0, 2, 13, 4), '2024-01-02 13:04'],
    [new Date(2024, 0, 2, 13, 4, 0, 50), '2024-01-02 13:04:00.050'],
    [new Date(NaN), ''],
    [['red', 'dark green', 'a, b'], 'red, dark green, "a, b"'],
    [[1, '1', [true, null], 2n], '1, "1", [true, null], 2n'],
  ])('of %s is %j', (value, text) => expect(editText(value)).toBe(text));

  it('keeps both of the hours that happen twice, and refuses one that never does', () => {
    vi.stubEnv('TZ', 'America/New_York');
    expect(editText(new Date('2024-11-03T05:30Z'))).toBe('2024-11-03 01:30');
    expect(roundTrip(new Date('2024-11-03T06:30Z'))).toEqual(new Date('2024-11-03T06:30Z'));
    expect(convertValue('2024-03-10 02:30', 'datetime')).toBeUndefined();
  });

  it('reads a day that has no midnight', () => {
    vi.stubEnv('TZ', 'America/Sao_Paulo');
    expect(convertValue('2017-10-15', 'datetime')).toEqual(new Date('2017-10-15T03:00Z'));
  });
});

describe('convertValue', () => {
  it.each([
    [' 12 ', 'long', 12],
    ['1e3', 'long', 1000],
    ['-2.00', 'long', -2],
    ['.5', 'double', 0.5],
    ['9223372036854775807', 'longlong', 2n ** 63n - 1n],
    [' YES', 'bool', true],
    ['0', 'bool', false],
    ['😀', 'char', '😀'],
    [true, 'long', 1],
    [7n, 'long', 7],
    [7, 'ulonglong', 7n],
    [false, 'string', 'false'],
    ['2024/2/29', 'datetime', new Date(2024, 1, 29)],
    ['9 Feb 2024', 'datetime', new Date(2024, 1, 9)],
    ['February 9, 2024 18:30', 'datetime', new Date(2024, 1, 9, 18, 30)],
    ['2024-02-09T10:00:00-05:30', 'datetime', new Date('2024-02-09T15:30Z')],
    ['1, two', 'arrstring', ['1', 'two']],
    ['1, two', 'list', [1, 'two']],
  ])('turns %s into a %s', (value, type, expected) => expect(convertValue(value, type)).toEqual(expected));

  it.each([
    ['long', ['12abc', '1.5', 1.5, '', ' ', '9007199254740992', '0x10', '1,000', '1.0000000000000000001', NaN, null]],
    ['double', ['12abc', '', '.', '1e', '1e999', '1,5', new Date(0), [1]]],
    ['longlong', ['9223372036854775808', '1e999999999']],
    ['ulonglong', ['-1', -1, 2n ** 64n]],
    ['bool', ['maybe', '', 0.5]],
    ['char', ['', 'ab']],
    ['datetime', ['2026-02-30', '2026-02-30T00:00Z', '01/02/2024', '2024', 2.9, '', '2024-01-02 24:00', '1 Foo 2024']],
    ['list', ['[1', '1]', '"a', '"a" b', ',', '"\\q"', '['.repeat(5000) + ']'.repeat(5000), 1]],
    ['arrstring', ['[a]', [1]]],
  ])('refuses what is not wholly a %s', (type, values) => {
    expect(values.filter((value) => convertValue(value, type) !== undefined)).toEqual([]);
  });

  it('takes a time alone as one of today', () => {
    vi.setSystemTime(new Date(2024, 5, 6, 12));
    expect(convertValue('18:30', 'datetime')).toEqual(new Date(2024, 5, 6, 18, 30));
  });

  it("reads a user's type through the value being replaced", () => {
    const previous = new Tag('#old');
    expect(convertValue('#new', 'tag', previous)).toEqual(new Tag('#new'));
    expect(previous.text).toBe('#old');
    expect(convertValue(previous, 'tag')).toBe(previous);
    expect(convertValue('new', 'tag', previous)).toBeUndefined();
    expect(convertValue('#new', 'tag', null)).toBeUndefined();
    expect(convertValue(previous, 'ranked')).toBeUndefined();
    expect(convertValue('rank 1', 'ranked', new Ranked(1))).toBeUndefined();
  });
});

it('tells values apart without converting them', () => {
  const make = () => [
    null,
    '',
    0,
    0n,
    '0',
    false,
    NaN,
    new Date(0),
    new Date(NaN),
    [],
    [0],
    new Tag('0'),
    new Ranked(0),
  ];
  make().forEach((a, i) => make().forEach((b, j) => expect(valuesEqual(a, b)).toBe(i === j)));
});

it('says what to do with a value that no cell can hold', () => {
  expect(() => typeOf({})).toThrow(/extend VariantData/);
});
