import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { WexprDocument, WexprSchema } from 'wexview/wexpr';
import { CORE_SCHEMA } from '../../../../src/wexpr/schema/core.js';
import { errorOf, utf8 } from '../support/helpers.js';
import { problemsOf, RECORDS, schemaOf } from './support.js';

const CORE_ID = 'https://wexpr.hackerguild.com/versions/1.schema.wexpr';

describe('the core types', () => {
  it.each([
    ['Null', ['null', 'nil'], ['"null"', '#()']],
    ['Value', ['a', '""'], ['null', '<aGk=>']],
    ['Array', ['#()', '#(a @())'], ['@()']],
    ['Map', ['@()', '@(a b)'], ['#()']],
    ['BinaryData', ['<aGk=>'], ['a']],
    ['Boolean', ['true', '"false"'], ['True', '1', 'truefalse']],
    ['Integer', ['-007', '"12345678901234567890123"'], ['+1', '1.0', '٣', '"1\\n"', '""']],
    ['RealNumber', ['1', '-1.50'], ['+1', '.5', '1.', '1e3', '1,5']],
    ['SchemaID', ['x'], ['#()']],
  ])('%s', (name, good, bad) => {
    const schema = WexprSchema.from(`@(rootType ${name})`);
    expect([...good, ...bad].filter((text) => problemsOf(schema, text).length === 0)).toEqual(good);
  });

  it('describe schemas, their own and the demo’s among them', async () => {
    const core = (await WexprSchema.forDocument(WexprDocument.open(`@($schema "${CORE_ID}")`)))!;
    const sample = readFileSync('demo/pages/editor/sample.schema.wexpr', 'utf8');
    expect([problemsOf(core, CORE_SCHEMA), problemsOf(core, sample)]).toEqual([[], []]);
    expect(problemsOf(core, '@($types @(A::B @(primitiveType text)))')).toEqual([
      'InvalidKey /$types/A::B',
      'PatternMismatch /$types/A::B/primitiveType',
    ]);
    expect([WexprSchema.from(CORE_SCHEMA).warnings, WexprSchema.from(sample).warnings]).toEqual([[], []]);
    expect(problemsOf(WexprSchema.from(sample), readFileSync('demo/pages/editor/sample.wexpr', 'utf8'))).toEqual([]);
  });
});

describe('rules', () => {
  const OPEN = 'Open @(type Map mapAllowAdditionalProperties true mapProperties @(a @(type Integer)))';
  const A_AND_B = 'A @(type Map mapProperties @(a @(type Integer))) B @(type Map mapProperties @(b @(type Integer)))';
  const LIST = 'Root @(type Array arrayAllElements @(type Integer optional true))';
  const KEYS = 'Root @(type Map mapProperties @(n @(type Null) o @(type Integer optional true)))';
  const ALL =
    'Root @(type Map mapKeyType Boolean mapAllProperties @(type Integer) mapProperties @(true @(type Value)))';
  const MIXED = 'Root @(type #(Value Array Map) valueRegex x mapProperties @(a @(type Value)))';

  it.each([
    [LIST, '#(1 null x @())', ['PatternMismatch /2', 'WrongType /3']],
    [KEYS, '@(n null o null)', []],
    [KEYS, '@(z 1 o x)', ['MissingKey /', 'UnknownKey /z', 'PatternMismatch /o']],
    [KEYS, '@(n null o x o 1 $schema s)', []],
    [RECORDS, '#(@(id 1 name null $schema s))', ['WrongType /0/name', 'UnknownKey /0/$schema']],
    [ALL, '@(true x maybe 1 false 2 $schema s)', ['PatternMismatch /true', 'InvalidKey /maybe']],
    [ALL, '@(true #())', ['WrongType /true', 'WrongType /true']],
    ['Root @(type Map)', '@(a 1)', ['UnknownKey /a']],
    [`${OPEN} Root @(type Open mapProperties @(b @(type Value)))`, '@(a 1 b 2 c 3)', ['UnknownKey /c']],
    [`${OPEN} Root @(type Open mapProperties @(b @(type Value)))`, '@(a x)', ['PatternMismatch /a']],
    [`${A_AND_B} Root @(type A mapProperties @(b @(type Value)))`, '@(a 1 b 2)', ['UnknownKey /b']],
    [`${A_AND_B} Alias @(type A) Root @(type #(Alias B))`, '@(a 1)', []],
    [`${A_AND_B} Root @(type #(A B))`, '@(a 1 b 2)', ['NoMatchingType /']],
    [`${A_AND_B} Root @(type #(A Integer))`, '@(a x)', ['PatternMismatch /a']],
    [`${A_AND_B} Root @(type #(A Integer))`, '#()', ['WrongType /']],
    [`${OPEN} Root @(type #(Open Map))`, '@(a x)', ['UnknownKey /a']],
    ['Dictionary @(type Map mapAllProperties @(type Value)) Root @(type Dictionary)', '@(a 1)', []],
    ['Root @(primitiveType value type #(Integer Array))', '#()', ['WrongType /']],
    ['Root @(type Integer valueRegex "...")', '12', ['PatternMismatch /']],
    ['Integer @(type Value valueRegex one) Root @(type Integer)', 'one', []],
    [MIXED, '#(1)', []],
    [MIXED, 'x', []],
    [MIXED, '@()', ['MissingKey /']],
  ])('%s on %s', (types, text, expected) => {
    expect(problemsOf(schemaOf(types), text)).toEqual(expected);
  });
});

describe('a problem', () => {
  const schema = schemaOf(RECORDS);
  const text = '#(\r\n  [first]@(id é on maybe)\r\n  @(id 2 name b size 3)\r\n  *[first])';

  it('has a message and a place, which follows edits', () => {
    const doc = WexprDocument.open(text);
    const lines = () => schema.validate(doc).map(({ line, column, message }) => `${line}:${column} ${message}`);
    expect(lines()).toEqual([
      '2:10 The key "name" is missing',
      '2:15 "é" is not a valid Integer. A whole number, such as -12',
      '2:20 Expected "true" or "false", but found "maybe"',
      '3:17 The key "size" is not allowed here',
      '4:3 The key "name" is missing',
      '4:3 "é" is not a valid Integer. A whole number, such as -12',
      '4:3 Expected "true" or "false", but found "maybe"',
    ]);
    doc.set([0], { id: 1, name: 'a' });
    doc.insert([0], []);
    expect(lines()).toEqual([
      '2:3 Expected a map (Record), but found an array',
      '4:17 The key "size" is not allowed here',
    ]);
  });

  it('is placed at a reference of the caller’s, and nowhere in a binary file', () => {
    const doc = WexprDocument.open('#(*[outer])', { references: { outer: { id: 'x', name: 'a' } } });
    doc.insert([0], { id: 1, name: 'a' });
    const problems = schema.validate(doc);
    doc.set([0, 'name'], 'a later edit');
    expect(problems).toMatchObject([{ path: [1, 'id'], line: 1, column: 18 }]);
    const binary = WexprDocument.open(doc.save({ format: 'binary' }));
    expect(schema.validate(binary)).toMatchObject([{ path: [1, 'id'], line: 0, column: 0 }]);
  });

  it('list is capped, and says so', () => {
    const doc = WexprDocument.open(`#(${'x '.repeat(1500)})`);
    expect(schema.validate(doc).slice(999)).toMatchObject([{ code: 'WrongType' }, { code: 'TooManyProblems' }]);
    expect(schema.validate(doc, { maxProblems: Infinity })).toHaveLength(1500);
    expect(schema.validate(doc, { maxProblems: 1500 })).toHaveLength(1500);
    expect(() => schema.validate(doc, { maxProblems: 0 })).toThrow(RangeError);
  });
});

describe('a schema', () => {
  it.each([
    ['#()', 'A schema must be a map (line 1, column 1)'],
    ['@(rootType value)', 'The type "value" is unknown (line 1, column 12)'],
    ['@(rootType W::Value)', '$refs has no alias "W"'],
    ['@($refs @(W gone) rootType W::A)', 'The schema "gone" could not be resolved'],
    ['@($types #())', '$types must be a map'],
    ['@($types @(A::B @(type Value)))', 'cannot contain :: (line 1, column 12)'],
    ['@($types @(A @(description x)))', 'needs a type or a primitiveType'],
    ['@($types @(A @(primitiveType constructor)))', 'must be one of nullType, value'],
    ['@($types @(A @(type #())))', 'needs at least one'],
    ['@($types @(A @(type Array arrayAllElements Value)))', 'such as @(type Value), must be a map'],
    ['@($types @(A @(type Array arrayAllElements @())))', 'exactly one type'],
    ['@($types @(A @(type Array arrayAllElements @(type #(Value Map)))))', 'exactly one type'],
    ['@($types @(A @(type Map mapAllowAdditionalProperties yes)))', 'must be true or false'],
    ['@($types @(A @(type #(Value B)) B @(type A)))', 'derives from itself: A > B > A (line 1, column 21)'],
  ])('%s is refused', (text, reason) => {
    expect(errorOf(() => WexprSchema.from(text)).message).toContain(reason);
  });

  it('is refused with all of its reasons, and the place of the first', () => {
    expect(errorOf(() => WexprSchema.from('@(\nrootType X\n$types @(A @(type Y)))'))).toMatchObject({
      message: 'The type "X" is unknown (line 2, column 10)\nThe type "Y" is unknown (line 3, column 19)',
      line: 2,
      column: 10,
    });
  });

  it('warns of what has no effect', () => {
    const schema = WexprSchema.from(`@($schema other colour red rootType A $refs @(U unused) $types @(
      A @(type Value)
      A @(type Array optional true arrayAllElements @(type B valueRegex x))
      B @(type Value valueRegex "\\\\Aa")))`);
    expect(schema.warnings.map(({ path }) => path.at(-1))).toEqual([
      ...['$schema', 'colour', 'U'],
      ...['A', 'optional', 'valueRegex', 'valueRegex'],
    ]);
    expect(problemsOf(schema, '#(unchecked)')).toEqual([]);
  });

  it('without a root type cannot validate', () => {
    expect(() => problemsOf(WexprSchema.from('@()'), 'a')).toThrow('no rootType');
  });
});

describe('other schemas', () => {
  const MAIN = `@($id main $refs @(L list Again list Core "${CORE_ID}") rootType L::List $types @(
    Item @(type #(Core::Integer Again::List))))`;
  const LIST = `@($refs @(M main E empty) $types @(
    List @(type Array arrayAllElements @(type Item)) Item @(type M::Item)))`;
  const files = { main: MAIN, list: { input: utf8(LIST), location: 'lib/list' }, empty: WexprDocument.open('@()') };

  it('are resolved once each, may refer to each other, and keep their own names', () => {
    const resolve = vi.fn((id) => files[id]);
    const schema = WexprSchema.from(MAIN, { resolve, location: 'here' });
    expect(resolve.mock.calls).toEqual([
      ['list', 'here'],
      ['empty', 'lib/list'],
    ]);
    expect(problemsOf(schema, '#(1 #(2 x))')).toEqual(['PatternMismatch /1/1']);
  });

  it('may come from promises, and from a document’s $schema', async () => {
    const resolve = vi.fn(async (id) => files[id]);
    const schemaFor = (text) => WexprSchema.forDocument(WexprDocument.open(text), { resolve, location: 'doc' });
    expect((await schemaFor('@($schema main)'))?.id).toBe('main');
    expect(resolve.mock.calls.join(' ')).toBe('main,doc list,main empty,lib/list');
    expect([await schemaFor('@($schema gone)'), await schemaFor('#()')]).toEqual([undefined, undefined]);
    expect(() => WexprSchema.from(MAIN, { resolve: resolve as never })).toThrow('WexprSchema.load');
  });

  it('are named in errors, and cannot go on without end', () => {
    const messageWith = (resolve) => errorOf(() => WexprSchema.from('@($refs @(A a))', { resolve })).message;
    expect(messageWith(() => '@(rootType X)')).toBe('The type "X" is unknown (a, line 1, column 12)');
    expect(messageWith(() => '@(')).toMatch(/^In a: /);
    expect(messageWith((id) => `@($refs @(A ${id}a))`)).toContain('over 1000 files');
  });
});
