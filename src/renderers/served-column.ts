import { createNotation } from '../variant/notation/create-notation.js';
import type { Notation, NotationOptions } from '../variant/notation/notation.js';
import type { CellValue } from '../variant/value.js';

/** What a renderer may know of the column that is calling it. */
export interface ServedColumn {
  readonly notation: Notation;
  /** Whether drafts are in the plain notation, as they are for calls from code and an application's own editor. */
  readonly isPlain: boolean;
  readonly findExample: () => CellValue;
}

interface Renderer {
  adaptNotation(options: NotationOptions): NotationOptions;
}

/** For renderers that the application calls itself. */
const standIns = new WeakMap<Renderer, ServedColumn>();
let servingRenderer: object | undefined;
let servedColumn: ServedColumn | undefined;

/**
 * Makes a call on a renderer for a column. One renderer may serve many columns, and an argument would be dropped by
 * every subclass that overrides a method and calls `super`, so the column is noted here for the length of the call.
 */
export function serve<Result>(renderer: object, column: ServedColumn, call: () => Result): Result {
  const [outerRenderer, outerColumn] = [servingRenderer, servedColumn];
  servingRenderer = renderer;
  servedColumn = column;
  try {
    return call();
  } finally {
    servingRenderer = outerRenderer;
    servedColumn = outerColumn;
  }
}

/** The column that is calling a renderer, or else a plain one. */
export function columnOf(renderer: Renderer): ServedColumn {
  if (renderer === servingRenderer) return servedColumn!;
  if (!standIns.has(renderer)) {
    const notation = createNotation(renderer.adaptNotation({ type: 'string' }));
    standIns.set(renderer, { notation, isPlain: true, findExample: () => null });
  }
  return standIns.get(renderer)!;
}
