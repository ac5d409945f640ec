import { expect, it } from 'vitest';
import { WexprDocument, WexprError, type Expression, type Path } from 'wexview/wexpr';
import type { Model } from './documents.js';

export const utf8 = (text: string) => new TextEncoder().encode(text);

export const savedText = (doc: WexprDocument) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(doc.save());

/** The text that a document saves after an edit. */
export function edited(text: string, edit: (doc: WexprDocument) => unknown): string {
  const doc = WexprDocument.open(text);
  edit(doc);
  return savedText(doc);
}

type Case = [name: string, before: string, edit: (doc: WexprDocument) => unknown, after: string];

/** A test for each edit: it gives this text, and undo gives the first one back. */
export function cases(...all: Case[]) {
  it.each(all)('%s', (_, before, edit, after) => {
    const doc = WexprDocument.open(before);
    edit(doc);
    expect(savedText(doc)).toBe(after);
    while (doc.undo());
    expect(savedText(doc)).toBe(before);
  });
}

export const at = (doc: WexprDocument, ...path: Path) => doc.nodes.find(path)!;

export function errorOf(action: () => unknown): WexprError {
  try {
    action();
  } catch (error) {
    if (error instanceof WexprError) return error;
    throw error;
  }
  throw new Error('Expected a WexprError');
}

/** Reads an expression through its public getters. */
export function modelOf(expression: Expression): Model {
  const { type, count } = expression;
  if (count === undefined) return expression.value ?? expression.binaryData ?? null;
  const items = Array.from({ length: count }, (_, index) => modelOf(expression.at(index)!));
  return type === 'array' ? items : new Map(items.map((item, index) => [expression.keyAt(index)!, item]));
}
