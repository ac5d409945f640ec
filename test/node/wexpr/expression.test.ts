import { describe, expect, it } from 'vitest';
import { Expression, stringify, WexprDocument } from 'wexview/wexpr';
import { errorOf } from './support/helpers.js';

describe.each([
  ['on its own', (text: string) => Expression.fromString(text)],
  ['in a document', (text: string) => WexprDocument.open(text).root],
])('an expression %s', (_, read) => {
  it('gives undefined from a getter of the wrong type', () => {
    const map = read('@(2 x 1 #(<AQ==>))');
    expect([map.type, map.count, map.keyAt(0), map.at(0)?.value]).toEqual(['map', 2, '2', 'x']);
    expect(map.get('1')?.get(0)?.binaryData).toEqual(Uint8Array.of(1));
    const absent = [map.value, map.binaryData, map.get(1), map.at(2), map.at(0)?.count, map.at(1)?.keyAt(0)];
    expect(absent).toEqual(Array(6).fill(undefined));
  });

  it('is changed in place, and its copies are not', () => {
    const map = read('@(a #(1) b 2 c 3)');
    const copy = map.copy();
    map.keyAt(0);
    map.get('a')!.append({ deep: true });
    map.get('a')!.set(0, null);
    map.get('b')!.setBinaryData(Uint8Array.of(1));
    map.get('c')!.changeType('map');
    map.set('d', map.get('a'));
    map.get('a')!.setValue('null');
    expect(map.toString()).toBe('@(a "null" b <AQ==> c @() d #(null @(deep true)))');
    expect(map.keyAt(3)).toBe('d');
    expect(copy.toString()).toBe('@(a #(1) b 2 c 3)');
  });

  it('refuses a change that does not suit its type', () => {
    expect(errorOf(() => read('@()').append(1)).code).toBe('InvalidEdit');
    expect(errorOf(() => read('#()').set('a', 1)).code).toBe('InvalidEdit');
    expect(errorOf(() => read('#()').set(0, 1)).code).toBe('PathNotFound');
  });
});

it('treats a reference as a copy', () => {
  const array = Expression.fromString('#([a]#(1) *[a])');
  array.at(0)!.append(2);
  expect(array.toString()).toBe('#(#(1 2) #(1))');
});

it('holds and copies an invalid expression, but writes none', () => {
  const array = Expression.from([Expression.invalid()]).copy();
  expect(array.at(0)!.type).toBe('invalid');
  for (const write of [() => array.toString(), () => array.toJS(), () => array.toBinaryChunk()]) {
    expect(errorOf(write).code).toBe('InvalidExpression');
  }
  array.at(0)!.setValue('filled');
  expect(array.toJS()).toEqual(['filled']);
});

it('counts the depth of an expression in stringify, whether or not it has been looked into', () => {
  const expression = Expression.fromString('#(#(a))');
  expect(stringify([expression], { maxDepth: 3 })).toBe('#(#(#(a)))');
  expect(errorOf(() => stringify([expression], { maxDepth: 2 })).code).toBe('LimitExceeded');
});

it('refuses a Map whose keys would become one', () => {
  const mapOf = (...keys: unknown[]) => new Map(keys.map((key) => [key, 0]));
  expect(stringify(mapOf(1, '2', true))).toBe('@(1 0 2 0 true 0)');
  expect(errorOf(() => Expression.from(mapOf('1', 1))).code).toBe('DuplicateKey');
  expect(errorOf(() => stringify({ in: mapOf(1, 1n) })).message).toMatch('written as "1" (at ["in"])');
});

it('names an object that has no Wexpr form', () => {
  const classless = Object.create(Object.create(Object.create(null)));
  const messages = [new Set(), new Date(NaN), classless].map((value) => errorOf(() => stringify(value)).message);
  expect(messages).toEqual(['This Set has no Wexpr form', 'This Date is invalid', 'This object has no Wexpr form']);
});
