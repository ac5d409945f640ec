import { describe, expect, it, vi } from 'vitest';
import { stringify, WexprDocument } from 'wexview/wexpr';
import { chooseSchema, LiveValidator, SchemaHints } from '../../../../src/wexpr/internal.js';
import { RECORDS, records, schemaOf } from './support.js';

describe('LiveValidator', () => {
  it('follows edits and lists problems by node, until it is disposed of', async () => {
    const doc = WexprDocument.open(records(100));
    const live = new LiveValidator(doc, schemaOf(RECORDS));
    expect((await live.currentProblems()).all).toEqual([]);
    const heard: unknown[] = [];
    live.subscribe(() => heard.push(live.getState().progress));

    doc.set([5, 'id'], 'x');
    doc.rename([5, 'name'], 'nome');
    const problems = await live.currentProblems();
    const [record, key] = [doc.nodes.find([5])!, doc.nodes.find([5, 'nome'])!];
    expect(problems.at(record)).toMatchObject([{ code: 'MissingKey' }]);
    expect(problems.at(key)).toMatchObject([{ code: 'UnknownKey', isInKey: true }]);
    expect([doc.nodes.root, record, key].map((node) => problems.countBelow(node))).toEqual([3, 2, 0]);
    expect(heard).toEqual([0, undefined]);

    doc.undo();
    expect((await live.currentProblems()).all).toHaveLength(1);
    doc.undo();
    live.dispose();
    await expect(live.currentProblems()).rejects.toThrow();
    expect(live.getState().problems.all).toHaveLength(1);
  });
});

describe('SchemaHints', () => {
  const schema = schemaOf(`
    Root @(type Map mapProperties @(
      shapes @(type Shapes description "What to draw") colour @(type Warm optional true) on @(type Boolean)
      extra @(type Extra optional true) loop @(type Loop optional true)))
    Colour @(type Value valueRegex "red|green|orange") Warm @(type Colour valueRegex "[ro].*" description "Not cold")
    Extra @(type Map mapAllProperties @(type Shapes))
    Loop @(type Map mapProperties @(next @(type Loop)))
    Shapes @(type Array arrayAllElements @(type Shape)) Shape @(type #(Circle Square))
    IsCircle @(type Value valueRegex circle) IsSquare @(type Value valueRegex square)
    Circle @(type Map mapProperties @(kind @(type IsCircle) radius @(type RealNumber) filled @(type Boolean)))
    Square @(type Map mapProperties @(
      kind @(type IsSquare) side @(type Integer description "In pixels") name @(type Value optional true)))`);
  const doc = WexprDocument.open('@(shapes #(@(kind square) @() @(side 1)) colour x on true extra @() what 1)');
  const hints = new SchemaHints(doc, schema);
  const at = (...path) => doc.nodes.find(path)!;
  const keysAt = (...path) =>
    hints.keysToAdd(at(...path)).keys.map(({ key, isRequired }) => key + (isRequired ? '!' : ''));

  it('describes a node by its use before its type', () => {
    const nodes = [at('shapes'), at('colour'), at('shapes', 2, 'side'), at('what')];
    expect(nodes.map((node) => hints.description(node))).toEqual(['What to draw', 'Not cold', 'In pixels', undefined]);
  });

  it('lists choices, narrowed by a child type and joined over a union', () => {
    const nodes = [at('on'), at('colour'), at('shapes', 0, 'kind'), at('shapes', 2, 'side'), at('shapes'), at()];
    expect(nodes.map((node) => hints.choices(node)?.join())).toEqual([
      ...['true,false', 'red,orange', 'circle,square'],
      ...[undefined, undefined, undefined],
    ]);
  });

  it('offers the keys of the alternatives that fit', () => {
    expect(keysAt()).toEqual(['loop']);
    expect(keysAt('shapes', 0)).toEqual(['side!', 'name']);
    expect(keysAt('shapes', 1)).toEqual(['kind!', 'radius', 'filled', 'side', 'name']);
    expect(keysAt('shapes', 2)).toEqual(['kind!', 'name']);
    expect([at(), at('extra')].map((map) => hints.keysToAdd(map).allowsOtherKeys)).toEqual([false, true]);
  });

  it('makes a value with its required children', () => {
    expect(stringify(hints.defaultValue(at('shapes')))).toBe('@(kind circle radius 0 filled false)');
    expect(stringify(hints.defaultValue(at(), 'loop'))).toBe('@(next @())');
    expect([hints.defaultValue(at(), 'colour'), hints.defaultValue(at('extra'), 'any')]).toEqual(['red', []]);
    expect(hints.defaultValue(at(), 'unlisted')).toBeUndefined();
  });
});

it('chooseSchema prefers the host’s schema, and turns every failure into a notice', async () => {
  const resolve = vi.fn(async (id) => ({ good: '@($id good rootType Map)', bad: '@(rootType X)', library: '@()' })[id]);
  const choose = (text, schema?) => chooseSchema(WexprDocument.open(text), { resolve, schema });
  const own = schemaOf(RECORDS);
  expect((await choose('@($schema good)', own)).schema).toBe(own);
  expect(resolve).not.toHaveBeenCalled();
  expect((await choose('@($schema good)')).schema?.id).toBe('good');
  expect(await choose('@()')).toEqual({});
  for (const [id, notice] of [
    ['bad', 'is unknown'],
    ['library', 'no rootType'],
    ['gone', 'not be resolved'],
    ['#()', 'must be a value'],
  ]) {
    expect(await choose(`@($schema ${id})`)).toEqual({ notice: expect.stringContaining(notice) });
  }
});
