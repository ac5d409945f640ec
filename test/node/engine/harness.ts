import { Engine } from '../../../src/engine/engine.js';
import { ENGLISH } from '../../../src/engine/strings.js';
import { createDataViewHandle } from '../../../src/controls/data-view/data-view-handle.js';
import { defaultRenderer } from '../../../src/renderers/default-renderer.js';

/** An engine ten rows tall, with the handle that a `DataViewCtrl` would have, and no DOM. */
export function startEngine(model, options = {}) {
  const columns = Array.from({ length: model.getColumnCount() }, (_, modelColumn) => ({
    title: `Column ${modelColumn}`,
    modelColumn,
    editable: true,
  }));
  const layout = { kind: 'rows', rowHeight: 20, headerHeight: 0 };
  const defaults = { root: null, flat: false, multiple: true, defaultRenderer, strings: ENGLISH, events: {} };
  const engine = new Engine({ ...defaults, model, columns, layout, ...options }, { width: 400, height: 200 });
  const disconnect = engine.connect(() => undefined);
  const view = createDataViewHandle(engine, { current: null });
  const frame = () => {
    engine.publish();
    return engine.store.getState();
  };
  const rows = () => Array.from({ length: view.getRowCount() }, (_, row) => view.getItemAtRow(row));
  return { engine, view, frame, rows, disconnect };
}

/** A seeded source of whole numbers below a bound. */
export function randomSource(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

export const nextTask = () => new Promise(setImmediate);
