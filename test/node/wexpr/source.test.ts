import { expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { toStringOffset } from '../../../src/wexpr/internal.js';
import { at, errorOf, savedText } from './support/helpers.js';

const TEXT = '; é\n@(\n\t; about\n\ta [n]#(1 2) ; 😀\n\tb *[n]\n\tc @(d 1)\n)\n';

it('replaced text is one step of the same history, in which nodes stay themselves', () => {
  const doc = WexprDocument.open(TEXT);
  const paths = [['a'], ['a', 1], ['b', 1], ['c', 'd']];
  const nodes = paths.map((path) => at(doc, ...path));
  const next = '@(\n\tc @(e 1)\n\ta [n]#(0 1 2)\n\tb *[n]\n\tb *[n]\n)';
  doc.source.replace(next.replace('\tb *[n]\n', ''));
  expect(nodes.map((node) => doc.nodes.path(node))).toEqual([['a'], ['a', 2], ['b', 2], ['c', 'e']]);
  doc.source.replace(next);
  expect(doc.warnings).toMatchObject([{ path: ['b'], line: 5 }]);
  doc.set(['a', 0], 9);
  expect([savedText(doc), doc.get(['b', 0])!.value]).toEqual([next.replace('0', '9'), '9']);
  while (doc.undo());
  expect([savedText(doc), doc.warnings, nodes.map((node) => doc.nodes.path(node))]).toEqual([TEXT, [], paths]);
});

it('a replaced range is reported as the node that it changes', () => {
  const doc = WexprDocument.open(TEXT);
  const heard: unknown[] = [];
  doc.subscribe(({ paths }) => heard.push(paths));
  const { valueFrom, to } = doc.source.rangeOf(at(doc, 'c', 'd'));
  doc.source.replace('"x y"', { from: valueFrom, to });
  expect([savedText(doc), heard]).toEqual([TEXT.replace('d 1', 'd "x y"'), [[['c', 'd']]]]);
});

it('text with a mistake is refused at its place', () => {
  const doc = WexprDocument.open(TEXT);
  const bad = TEXT.replace('*[n]', '*[m]');
  expect(toStringOffset(bad, errorOf(() => doc.source.replace(bad)).offset)).toBe(bad.indexOf('*'));
  expect([doc.source.check(bad)?.line, doc.source.check(TEXT), doc.modified]).toEqual([5, undefined, false]);
  expect(() => WexprDocument.open(doc.save({ format: 'binary' })).source.replace('a ; c')).toThrow('binary file');
});

it('offsets and nodes lead to each other', () => {
  const doc = WexprDocument.open(TEXT);
  const pathAt = (part: string) => doc.nodes.path(doc.source.nodeAt(TEXT.indexOf(part)));
  expect(['é', 'about', '2)', '😀', '\tb', 'd 1'].map(pathAt)).toEqual([[], ['a'], ['a', 1], ['a'], ['b'], ['c', 'd']]);
  const { from, to } = doc.source.rangeOf(at(doc, 'b', 0));
  expect(TEXT.slice(from, to)).toBe('b *[n]');
});

it('the saved text is known even when redo can no longer reach it', () => {
  const doc = WexprDocument.open('#(1)');
  doc.insert([1], 2);
  const { revision } = doc;
  doc.insert([2], 3);
  expect(doc.source.savedText).toBe('#(1)');
  doc.markSaved(revision);
  while (doc.undo());
  doc.set([0], 'x');
  expect([doc.source.savedText, doc.source.text, savedText(doc)]).toEqual(['#(1 2)', '#(x)', '#(x)']);
});
