import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { stringify, WexprDocument, WexprError, WexprSchema } from 'wexview/wexpr';
import { Validator } from '../../../../src/wexpr/schema/validation/validator.js';
import { choices, chooser, KEYS, pick, randomDocument, type Choose } from '../support/documents.js';
import { randomEdit } from '../support/edits.js';
import { modelOf } from '../support/helpers.js';
import { runs } from '../support/runs.js';
import { problemsOf, RECORDS, records, schemaOf } from './support.js';

// So that the few entries of a random document are cached, and paused in, as those of a large one are.
const tuning = vi.hoisted(() => ({ isEager: false }));
vi.mock('../../../../src/wexpr/schema/validation/checker.js', async (original) => {
  const { Checker } = await original<typeof import('../../../../src/wexpr/schema/validation/checker.js')>();
  class EagerChecker extends Checker {
    override shouldPause() {
      for (let step = tuning.isEager ? 70 : 0; step > 0; step--) super.shouldPause();
      return super.shouldPause() || tuning.isEager;
    }
  }
  return { Checker: EagerChecker };
});

const KINDS = ['nullType', 'value', 'array', 'map', 'binaryData'];

/** Definitions that lean towards recursion, so that problems lie at every depth. */
function randomTypes(choose: Choose) {
  const names = ['T0', 'T1', 'T2', 'T3'];
  const sometimes = (odds, make) => (choose(odds) === 0 ? make() : undefined);
  const instance = () => ({ type: choose(3) ? 'Root' : pick(choose, [...names, ...KINDS]), optional: choose(3) === 0 });
  const define = (type) => ({
    type,
    primitiveType: sometimes(12, () => pick(choose, KINDS)),
    valueRegex: sometimes(2, () => pick(choose, ['[^a]*', '.{0,3}', '\\w*'])),
    arrayAllElements: choose(4) ? instance() : undefined,
    mapAllProperties: sometimes(2, instance),
    mapProperties: sometimes(2, () => new Map([0, 1].map(() => [pick(choose, KEYS), instance()]))),
    mapKeyType: sometimes(6, () => pick(choose, names)),
    mapAllowAdditionalProperties: choose(2) === 0,
  });
  const types = Object.fromEntries(
    KINDS.map((kind) => [kind, { primitiveType: kind, mapAllowAdditionalProperties: true }]),
  );
  for (const [index, name] of [...names, 'Root'].entries()) {
    const parents = [0, 1].map(() => pick(choose, [...names.slice(0, index), 'map', 'value']));
    types[name] = define(choose(2) ? KINDS : [...parents, 'array']);
  }
  return types;
}

/** The rules, with no cache. Gives `undefined` for a failure, and else a test of which keys count as declared. */
function naiveCheck(types, name, model) {
  const definition = types[name];
  const { type: parents, primitiveType, valueRegex, mapProperties = new Map(), mapAllProperties } = definition;
  const kind =
    KINDS[[model === null, typeof model === 'string', Array.isArray(model), model instanceof Map, true].indexOf(true)];
  const passing = parents?.map((parent) => naiveCheck(types, parent, model)).filter(Boolean);
  if ((primitiveType && primitiveType !== kind) || passing?.length === 0) return undefined;
  const declares = (key) => mapAllProperties || mapProperties.has(key) || passing?.some((parent) => parent(key));
  const meets = (rule, item) => !rule || (rule.optional && item === null) || naiveCheck(types, rule.type, item);
  const entryPasses = ([key, item]) =>
    (declares(key) || definition.mapAllowAdditionalProperties) &&
    (!definition.mapKeyType || naiveCheck(types, definition.mapKeyType, key)) &&
    meets(mapProperties.get(key), item) &&
    meets(mapAllProperties, item);
  if (kind === 'value' && valueRegex && !new RegExp(`^(?:${valueRegex})$`, 'u').test(model)) return undefined;
  if (kind === 'array' && !model.every((item) => meets(definition.arrayAllElements, item))) return undefined;
  if (kind !== 'map') return declares;
  const isComplete = [...mapProperties].every(([key, { optional }]) => optional || model.has(key));
  return isComplete && [...model].every(entryPasses) ? declares : undefined;
}

function randomStep(choose: Choose, doc: WexprDocument) {
  const edit = () => randomEdit(choose, modelOf(doc.root), true).toDocument(doc);
  try {
    pick(choose, [
      edit,
      edit,
      edit,
      () => doc.transact(() => [edit(), edit(), edit()]),
      () => doc.undo(),
      () => doc.undo(),
      () => doc.redo(),
    ])();
  } catch (error) {
    if (!(error instanceof WexprError && error.code === 'DuplicateKey')) throw error;
  }
}

describe('after each random edit, undo and redo', () => {
  it.each([false, true])('validating again equals validating afresh (caching everything: %s)', (isEager) => {
    const seen = new Set();
    const property = fc.property(fc.noShrink(fc.noBias(choices)), (numbers) => {
      const choose = chooser(numbers);
      const types = randomTypes(choose);
      const schema = WexprSchema.from(stringify({ rootType: 'Root', $types: types }));
      const parts = [0, 1, 2].map(() => randomDocument(choose, true).text);
      const doc = WexprDocument.open(`#(${isEager ? '' : 'a 1 #(null) @(a b) '.repeat(18)})`);
      for (const part of parts) doc.edits.insertText({ parent: doc.nodes.root }, part);
      const maxProblems = pick(choose, [1, 3, 1000]);
      // This one is interrupted by the edits at any pause, and finished only now and then.
      const interrupted = new Validator(doc, schema.requireRootType(), maxProblems);
      doc.observeNodes((changes) => interrupted.invalidate(changes));

      for (let round = 0; round < 14; round++) {
        tuning.isEager = false;
        const reopened = WexprDocument.open(doc.save());
        const all = schema.validate(reopened, { maxProblems: Infinity });
        const expected = all.slice(0, maxProblems + 1);
        if (all.length > maxProblems) {
          expected[maxProblems] = { ...all[maxProblems], code: 'TooManyProblems', message: expect.any(String) };
        }
        for (const { code } of expected) seen.add(code);
        seen.add(all.length === 0);
        expect(all.length === 0).toBe(naiveCheck(types, 'Root', modelOf(doc.root)) !== undefined);

        tuning.isEager = isEager;
        expect(schema.validate(doc, { maxProblems })).toEqual(expected);
        const work = interrupted.validate();
        for (let left = choose(3) ? choose(40) : Infinity; left > 0 && !work.next().done; left--);
        if (interrupted.problems) {
          const found = interrupted.problems.map(({ code, node }) => [code, doc.nodes.path(node)]);
          expect(found).toEqual(expected.map(({ code, path }) => [code, path]));
        }
        randomStep(choose, doc);
      }
      tuning.isEager = false;
    });
    fc.assert(property, runs(100));
    // Valid and invalid documents, and every code but PatternTooCostly.
    expect(seen.size).toBe(9);
  });

  // Which keys the root knows depends on whether `Counts` passes, which any one value can change.
  const COUNTS_OR_ANY = 'Counts @(type Map mapAllProperties @(type Integer)) Root @(type #(Counts Map))';

  it.each(['Root @(type Map mapAllProperties @(type Integer))', COUNTS_OR_ANY])(
    'a long map also validates as afresh: %s',
    (types) => {
      const schema = schemaOf(types);
      const property = fc.property(fc.noShrink(fc.noBias(choices)), (numbers) => {
        const choose = chooser(numbers);
        const odds = pick(choose, [3, 20, 200]);
        const value = () => (choose(odds) === 0 ? 'x' : '1');
        const doc = WexprDocument.open(`@(${Array.from({ length: 80 }, (_, at) => `k${at} ${value()}`).join('\n')})`);
        const { nodes, edits } = doc;
        const options = { maxProblems: 1 + choose(3) };
        const entry = () => pick(choose, nodes.children(nodes.root));
        for (let round = 0; round < 20; round++) {
          const problems = schema.validate(doc, options);
          expect(problems).toEqual(schema.validate(WexprDocument.open(doc.save()), options));
          pick(choose, [
            () => doc.set(problems[0]?.path ?? ['k0'], 1),
            () => edits.set(entry(), 'x'),
            () => edits.remove([entry()]),
            () => doc.insert([`new${round}`], value(), { index: choose(50) }),
            () => edits.move(entry(), { parent: nodes.root, index: choose(50) }),
            () => edits.reorder(nodes.root, nodes.children(nodes.root).reverse()),
            () => doc.undo(),
            () => doc.redo(),
          ])();
        }
      });
      fc.assert(property, runs(40));
    },
  );
});

describe('the cost of validating', () => {
  /** Counts the nodes that are looked at, and leaves no record of each call as a spy would. */
  function countReads({ nodes }: WexprDocument) {
    const counter = { reads: 0 };
    const type = nodes.type.bind(nodes);
    nodes.type = (node) => (counter.reads++, type(node));
    return counter;
  }

  it('is spread over short slices for a million records, and an edit then costs what it touches', async () => {
    const schema = schemaOf(RECORDS);
    const doc = WexprDocument.open(records(1_000_000));
    const counter = countReads(doc);
    const validator = new Validator(doc, schema.requireRootType());
    doc.observeNodes((changes) => validator.invalidate(changes));
    let [total, longest, pauses] = [0, 0, 0];
    for (const work = validator.validate(); !work.next().done; counter.reads = 0) {
      [total, longest] = [total + counter.reads, Math.max(longest, counter.reads)];
      if (++pauses === 1000) doc.set([7, 'id'], 'x');
    }
    expect(longest).toBeLessThan(5000);
    expect(total / 1_000_000).toBeLessThan(8);

    doc.insert([500_000], { id: 1 });
    counter.reads = 0;
    const { value } = validator.validate().next();
    expect(value).toMatchObject([{ code: 'PatternMismatch' }, { code: 'MissingKey' }]);
    expect(counter.reads).toBeLessThan(100);
  }, 120_000);

  it('is paid once by validateAsync and validate, which follow edits, report progress and can be stopped', async () => {
    const schema = schemaOf(RECORDS);
    const doc = WexprDocument.open(records(5000));
    const clock = vi.spyOn(performance, 'now');
    let now = 0;
    clock.mockImplementation(() => (now += 100));
    await expect(schema.validateAsync(doc, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    const fractions: number[] = [];
    const onProgress = (fraction) => fractions.push(fraction) === 3 && doc.set([0, 'id'], 'x');
    const results = await Promise.all([schema.validateAsync(doc, { onProgress }), schema.validateAsync(doc)]);
    clock.mockRestore();
    expect(results).toMatchObject([[{ path: [0, 'id'], line: 2 }], [{ path: [0, 'id'], line: 2 }]]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);

    doc.undo();
    const counter = countReads(doc);
    expect(schema.validate(doc)).toEqual([]);
    expect(counter.reads).toBeLessThan(100);
  });

  it('does not make a result stale inside a listener or a transaction', () => {
    const schema = schemaOf(RECORDS);
    const doc = WexprDocument.open(records(200));
    const counts: number[] = [];
    const count = () => counts.push(schema.validate(doc).length);
    doc.subscribe(count);
    count();
    doc.set([1, 'id'], 'x');
    const fail = () => {
      doc.set([2, 'id'], 'x');
      count();
      throw new Error('rolled back');
    };
    expect(() => doc.transact(fail)).toThrow('rolled back');
    count();
    expect(counts).toEqual([0, 1, 2, 1]);
  });

  it('stays linear under nested unions, and needs no deep stack', () => {
    const nested = schemaOf(`Root @(type #(A B))
      A @(type Array arrayAllElements @(type Root)) B @(type Array arrayAllElements @(type Root))`);
    const depth = 20_000;
    const doc = WexprDocument.open(`${'#('.repeat(depth)}x${')'.repeat(depth)}`, { maxDepth: depth });
    const counter = countReads(doc);
    expect(nested.validate(doc)).toMatchObject([{ code: 'NoMatchingType', path: [] }]);
    expect(counter.reads / depth).toBeLessThan(20);

    const chain = (length, define) => Array.from({ length }, (_, level) => define(level)).join(' ');
    const diamonds = chain(100, (n) => `L${n} @(type #(L${n + 1} R${n + 1})) R${n} @(type #(L${n + 1} R${n + 1}))`);
    const schema = schemaOf(`Root @(type L0) ${diamonds} L100 @(type Integer) R100 @(type Map)`);
    expect(['1', 'x', '@(a 1)'].map((text) => problemsOf(schema, text).length)).toEqual([0, 1, 1]);
    expect(() =>
      schemaOf(`${chain(20_000, (n) => `T${n} @(type T${n + 1})`)} T20000 @(type Value) Root @(type T0)`),
    ).toThrow('over 1000 types');
  });
});
