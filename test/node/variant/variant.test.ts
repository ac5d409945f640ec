import { describe, expect, it } from 'vitest';
import { Variant } from '../../../src/variant/variant.js';
import { Ranked, Tag } from './arbitraries.js';

const double = (value) => Variant.ofType('double', value);
const no = undefined;

it('names the type of every value', () => {
  const values = [null, true, 1, 1.5, 1n, 2n ** 63n, '', new Date(0), ['a'], [], [1], new Tag('#')];
  expect(values.map((value) => new Variant(value).getType()).join(' ')).toBe(
    'null bool long double longlong ulonglong string datetime arrstring list list tag',
  );
  expect(double(3).isType('double')).toBe(true);
  expect(() => Variant.ofType('long', 1.5)).toThrow("The type long cannot hold '1.5'");
  expect(() => new Variant(2n ** 64n)).toThrow(/64 bits/);
});

it.each([
  // To long, double, bool, char, longlong, ulonglong and string.
  [new Variant(), [no, no, no, no, no, no, '']],
  [new Variant(321), [321, 321, true, 'A', 321n, 321n, '321']],
  [new Variant(-1), [-1, -1, true, 'ÿ', -1n, 2n ** 64n - 1n, '-1']],
  [new Variant(0.5), [0, 0.5, false, no, 0n, 0n, '0.5']],
  [new Variant(-1.9), [-1, -1.9, true, no, -1n, no, '-1.9']],
  [new Variant(true), [1, 1, true, '\x01', 1n, 1n, '1']],
  [Variant.ofType('char', '7'), [no, no, no, '7', no, no, '7']],
  [new Variant('1'), [1, 1, true, '1', 1n, 1n, '1']],
  [new Variant('12abc'), [no, no, no, no, no, no, '12abc']],
  [new Variant(2n ** 64n - 1n), [no, 2 ** 64, no, no, -1n, 2n ** 64n - 1n, '18446744073709551615']],
  [new Variant(['a', 'b']), [no, no, no, no, no, no, 'a;b']],
  [new Variant([1, [true, 'x']]), [no, no, no, no, no, no, '1 1 x']],
  [new Variant(new Date(NaN)), [no, no, no, no, no, no, 'Invalid']],
])('converts %s', (variant, expected) => {
  const types = ['long', 'double', 'bool', 'char', 'longlong', 'ulonglong', 'string'];
  expect(types.map((type) => variant.convert(type))).toEqual(expected);
});

it('has a getter for each type, which throws where convert fails', () => {
  const one = new Variant('1');
  expect([one.getBool(), one.getChar(), one.getLong(), one.getDouble()]).toEqual([true, '1', 1, 1]);
  expect([one.getLongLong(), one.getULongLong(), one.getString(), one.getArrayString()]).toEqual([1n, 1n, '1', ['1']]);
  expect(new Variant('2024-02-09').getDateTime()).toEqual(new Date(2024, 1, 9));
  expect(() => new Variant(2.9).getDateTime()).toThrow(TypeError);
  expect(() => new Variant('12abc', 'size').getLong()).toThrow(/'size' holds '12abc'.* long/);
});

it.each([
  [3, '3'],
  [0.1 + 0.2, '0.3'],
  [1e14, '1e+14'],
  [99999999999999.9, '1e+14'],
  [0.0001, '0.0001'],
  [0.00001, '1e-05'],
  [-1.25e-100, '-1.25e-100'],
  [1000000000000.25, '1000000000000.2'],
  [NaN, 'nan'],
  [-Infinity, '-inf'],
])('prints the double %d as C does', (value, text) => expect(double(value).makeString()).toBe(text));

describe('equality', () => {
  it('between variants needs one type, and ignores names', () => {
    expect(new Variant(1, 'a').equals(new Variant(1, 'b'))).toBe(true);
    expect(new Variant(1).equals(double(1))).toBe(false);
    expect(new Variant().equals(new Variant())).toBe(true);
    expect(double(NaN).equals(double(NaN))).toBe(false);
    expect(double(1e15).equals(double(1e15))).toBe(true);
    expect(Variant.ofType('ulonglong', 1n).equals(Variant.ofType('ulonglong', 1n))).toBe(true);
    expect(new Variant([1, [2]]).equals(new Variant([1, [2]]))).toBe(true);
    expect(new Variant([1, 2]).equals(new Variant([2, 1]))).toBe(false);
  });

  it('tells apart two doubles when one of them is whole', () => {
    expect(double(1.9).equals(double(1))).toBe(false);
  });

  it.each([
    [1.9, 1, true],
    [true, '1', true],
    [true, 'true', false],
    [null, '', true],
    [null, 0, false],
    ['abc', 0, false],
    [new Tag('#a'), new Tag('#a'), true],
  ])('of %s with the plain %s is %s', (value, plain, equal) => expect(new Variant(value).equals(plain)).toBe(equal));
});

describe('a list', () => {
  it('adds, finds, changes and removes members', () => {
    const list = new Variant();
    list.nullList();
    expect([list.isNull(), list.getCount()]).toEqual([false, 0]);
    list.append(new Variant(1, 'one'));
    list.append('two');
    list.insert(0);
    expect([list.member(1), list.member(double(1)), list.item(1).getName()]).toEqual([true, false, 'one']);
    list.item(0).setValue(9);
    list.delete(1);
    expect(list.getValue()).toEqual([9, 'two']);
    expect(() => list.item(2)).toThrow(RangeError);
    expect(() => new Variant(1).append(2)).toThrow(/nullList/);
  });

  it('is shared by copies until unshare or assignment', () => {
    const list = new Variant([1]);
    const [shared, unshared, assigned] = [1, 2, 3].map(() => new Variant(list));
    unshared.unshare();
    assigned.setValue(5);
    list.clearList();
    expect([shared, unshared, assigned].map((copy) => copy.getValue())).toEqual([[], [1], 5]);
  });

  it('can be added to itself', () => {
    const list = new Variant([1]);
    list.append(list);
    list.item(0).setValue(list);
    expect(list.getValue()).toEqual([[1, [1]], [1]]);
  });

  it('of strings leaves the array that it was made from alone', () => {
    const list = new Variant(Object.freeze(['a']));
    expect(list.member('a')).toBe(true);
    list.append(1);
    expect([list.getType(), list.getValue()]).toEqual(['list', ['a', 1]]);
  });
});

it('erases the name and the value separately', () => {
  const [cleared, nulled] = [new Variant(1, 'n'), new Variant(1, 'n')];
  cleared.clear();
  nulled.makeNull();
  expect([cleared.getName(), cleared.getValue(), nulled.getName(), nulled.getValue()]).toEqual(['', 1, 'n', null]);
});

it('carries data and objects', () => {
  const [tag, map] = [new Tag('#a'), new Map()];
  expect(new Variant(tag).getData()).toBe(tag);
  expect([new Variant(tag).isValueKindOf(Tag), new Variant(tag).isValueKindOf(Ranked)]).toEqual([true, false]);
  expect(Variant.ofObject(map).getObject()).toBe(map);
  expect([Variant.ofObject(map).getType(), Variant.ofObject({}).getType()]).toEqual(['Map', 'void*']);
  expect([map, new Map()].map((other) => Variant.ofObject(map).equals(Variant.ofObject(other)))).toEqual([true, false]);
});

it('shares no array or date with its caller', () => {
  const [strings, date] = [['a'], new Date(5)];
  const variants = [new Variant(strings), Variant.ofType('arrstring', strings), new Variant(date), new Variant([date])];
  strings.push('b');
  date.setTime(6);
  (variants[0].getValue() as string[]).push('c');
  (variants[2].getValue() as Date).setTime(7);
  expect(variants.map((variant) => variant.getValue())).toEqual([['a'], ['a'], new Date(5), [new Date(5)]]);
});

it('finds NaN unequal inside a plain list too', () => {
  expect([new Variant([[NaN]]).equals([[NaN]]), new Variant([[1]]).equals([[1]])]).toEqual([false, true]);
});

it('reads a list whose quoted item is very long', () => {
  const [item] = new Variant(`"${'x'.repeat(12_000_000)}"`).getArrayString();
  expect(item.length).toBe(12_000_000);
});
