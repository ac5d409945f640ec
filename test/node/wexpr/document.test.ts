import { describe, expect, it, vi } from 'vitest';
import { Expression, stringify, WexprDocument } from 'wexview/wexpr';
import { errorOf, savedText, utf8 } from './support/helpers.js';

describe('history', () => {
  it('applies a transaction whole or not at all', () => {
    const doc = WexprDocument.open('#(1 2)');
    doc.transact(() => {
      doc.set([0], 'a');
      errorOf(() => doc.transact(() => [doc.remove([0]), doc.remove([9])]));
      doc.set([1], 'b');
    });
    errorOf(() => doc.transact(() => [doc.remove([0]), doc.undo()]));
    expect(() => doc.transact(async () => doc.remove([0]))).toThrow('async');
    expect(savedText(doc)).toBe('#(a b)');
    expect([doc.undo(), doc.undo(), savedText(doc)]).toEqual([true, false, '#(1 2)']);
    doc.set([0], 'c');
    expect(doc.redo()).toBe(false);
  });

  it('is modified until the revision that was stored is marked', () => {
    const doc = WexprDocument.open('a');
    doc.set([], 'a');
    expect(doc.modified).toBe(false);
    doc.set([], 'b');
    doc.save();
    expect(doc.modified).toBe(true);
    const { revision } = doc;
    doc.set([], 'c');
    doc.markSaved(revision);
    expect(doc.modified).toBe(true);
    doc.undo();
    expect(doc.modified).toBe(false);
  });

  it('tells subscribers once per step, with the paths', () => {
    const doc = WexprDocument.open('@(a [n]1 b *[n] c #())');
    const heard: unknown[] = [];
    const stop = doc.subscribe(({ cause, paths }) => heard.push([cause, paths.join(' ')]));
    doc.transact(() => [doc.set(['a'], 2), doc.insert(['c', 0], 3)]);
    doc.undo();
    doc.markSaved();
    stop();
    doc.redo();
    expect(heard).toEqual([
      ['edit', 'c a b'],
      ['undo', 'c a b'],
      ['saved', ''],
    ]);
  });

  it('refuses an edit from a listener, and still tells the others', () => {
    const doc = WexprDocument.open('a');
    const later = vi.fn();
    doc.subscribe(() => doc.set([], 'c'));
    doc.subscribe(later);
    expect(errorOf(() => doc.set([], 'b')).code).toBe('InvalidEdit');
    expect([savedText(doc), later.mock.calls.length]).toEqual(['b', 1]);
  });

  it.each<[string, (doc: WexprDocument) => void]>([
    ['an edit', (doc) => doc.set([], 'b')],
    ['a save', (doc) => doc.markSaved()],
  ])('reports %s past a listener that throws, and not to one that has been stopped', (_, action) => {
    const doc = WexprDocument.open('a');
    const [stopped, later] = [vi.fn(), vi.fn()];
    doc.subscribe(() => {
      stop();
      throw new Error('broken');
    });
    const stop = doc.subscribe(stopped);
    doc.subscribe(later);
    expect(() => action(doc)).toThrow('broken');
    expect([stopped.mock.calls.length, later.mock.calls.length]).toEqual([0, 1]);
  });
});

it('says what to change when given the wrong kind of argument', async () => {
  const doc = WexprDocument.open('@(a 1)');
  const key = 'a' as never;
  const calls = [() => doc.get(key), () => doc.set(key, 1), () => doc.insert(key, 1), () => doc.move(['a'], key)];
  for (const call of calls) expect(call).toThrow('A path must be an array');
  expect(() => doc.root.changeType('string' as never)).toThrow('one of null, value');
  expect(() => stringify([], { indent: '  ' as never })).toThrow('indent is a depth');
  expect(() => Expression.fromBinaryChunk(doc.save({ format: 'binary' }))).toThrow('whole file');
  for (const source of ['a', new ArrayBuffer(1), undefined]) {
    await expect(WexprDocument.load(source as never)).rejects.toThrow('a Blob, a Response or a Uint8Array');
  }
});

it.each([
  [['b'], 'the map has no such key'],
  [[0], 'the key of a map is a string'],
  [['a', '0'], 'the index of an array is a number'],
  [['a', 1], "the array's count is 1"],
  [['a', 0, 0], 'its parent has the type value'],
])('says why there is nothing at %j', (path, cause) => {
  const { message } = errorOf(() => WexprDocument.open('@(a #(1))').remove(path));
  expect(message).toBe(`There is nothing at ${JSON.stringify(path)}: ${cause}`);
});

describe('nodes', () => {
  const TEXT = '; top\n@(\n\t; above\n\ta [m][n]#(\n\t\t[x]1 ;(-- one --)\n\t\t*[x]\n\t) ; beside\n\tb #(*[n])\n)';

  it('have comments, names and definitions', () => {
    const { nodes } = WexprDocument.open(TEXT);
    const [a, one, use, inUse] = [['a'], ['a', 0], ['b', 0], ['b', 0, 0]].map((path) => nodes.find(path)!);
    const comments = [nodes.root, a, one, inUse].map((node) => nodes.comment(node));
    expect(comments).toEqual(['top', 'above\nbeside', 'one', undefined]);
    expect([nodes.names(a), nodes.names(inUse), nodes.referenceName(use)]).toEqual([['m', 'n'], [], 'n']);
    expect([use, inUse, a].map((node) => nodes.definition(node))).toEqual([a, one, undefined]);
    expect([nodes.hasComments, nodes.hasReferences]).toEqual([true, true]);
  });

  it('keep their identity when the reference around them is spelled out', () => {
    const { nodes, edits } = WexprDocument.open(TEXT);
    const inUse = nodes.find(['b', 0, 1])!;
    edits.move(inUse, { parent: nodes.root, key: 'c' });
    expect([nodes.path(inUse), nodes.text(inUse)]).toEqual([['c'], '1']);
  });

  it('are copied and pasted as text', () => {
    const { nodes } = WexprDocument.open(TEXT);
    const text = nodes.sourceText(nodes.find(['a'])!);
    expect(text).toBe('; above\n[m][n]#(\n\t[x]1 ;(-- one --)\n\t*[x]\n) ; beside');
    expect(nodes.sourceText(nodes.find(['b'])!)).toBe('#(#(1 1))');
    const other = WexprDocument.open('@(\r\n  z 0\r\n)');
    other.edits.insertText({ parent: other.nodes.root, key: 'k' }, '; why\n#(\n  1\n) ; so');
    expect(savedText(other)).toBe('@(\r\n  z 0\r\n  ; why\r\n  k #(\r\n    1\r\n  ) ; so\r\n)');
  });
});

describe.each([false, true])('a large map (with a repeated key: %s)', (repeats) => {
  it('is edited by key and position as a plain list is', () => {
    const keys = Array.from({ length: repeats ? 100 : 3000 }, (_, index) => `k${index}`);
    const text = `@(${keys.map((key) => `${key} 0`).join(' ')}${repeats ? ' k70 0' : ''})`;
    const doc = WexprDocument.open(text);
    const { nodes, edits } = doc;
    expect(doc.warnings).toHaveLength(repeats ? 1 : 0);
    let seed = 1;
    const below = (bound: number) => (seed = (seed * 48271) % 0x7fffffff) % bound;
    const rounds = keys.length / 2;
    for (let round = 0; round < rounds; round++) {
      const index = below(keys.length);
      expect(nodes.index(nodes.find([keys[index]])!)).toBe(index);
      if (round % 2) doc.remove(keys.splice(index, 1));
      else doc.rename(keys.splice(index, 1, `r${round}`), `r${round}`);
      doc.insert([`n${round}`], 0, { index: 7 });
      keys.splice(7, 0, `n${round}`);
    }
    edits.reorder(nodes.root, nodes.children(nodes.root).reverse());
    edits.remove(nodes.children(nodes.root).filter((_, index) => index % 2));
    const left = keys.toReversed().filter((_, index) => index % 2 === 0);
    expect(savedText(doc).replace(/( k70 0)+/, ' k70 0')).toBe(stringify(new Map(left.map((key) => [key, 0]))));
    while (doc.undo());
    expect(savedText(doc)).toBe(text);
    expect([doc.get(['k5'])?.value, doc.get(['n5']), doc.get(['r0'])]).toEqual(['0', undefined, undefined]);
  });
});

describe('load', () => {
  const bytes = utf8(`#(${'@(a 1) '.repeat(50_000)})`);

  it.each([
    ['bytes', () => bytes],
    ['a Blob', () => new Blob([bytes])],
    ['a Response', () => new Response(bytes)],
  ])('reads %s with growing progress', async (_, source) => {
    const progress: number[] = [];
    const doc = await WexprDocument.load(source(), { onProgress: (fraction) => progress.push(fraction) });
    expect(doc.root.count).toBe(50_000);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  it('stops on abort, even while a response is stalled', async () => {
    const controller = new AbortController();
    const cancel = vi.fn();
    const loading = WexprDocument.load(new Response(new ReadableStream({ cancel })), { signal: controller.signal });
    controller.abort(new Error('enough'));
    await expect(loading).rejects.toThrow('enough');
    expect(cancel).toHaveBeenCalledOnce();
  });

  it('refuses a failed request and an endless response', async () => {
    await expect(WexprDocument.load(new Response('gone', { status: 404 }))).rejects.toThrow('404');
    const endless = new Response(new ReadableStream({ pull: (stream) => stream.enqueue(bytes) }));
    await expect(WexprDocument.load(endless, { maxInputBytes: 1e6 })).rejects.toMatchObject({ code: 'LimitExceeded' });
  });
});
