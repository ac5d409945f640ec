import { rendererSource } from '../../../src/controls/columns.js';
import { Control } from '../../../src/controls/control.js';
import { createDataViewHandle } from '../../../src/controls/data-view/data-view-handle.js';
import { ENGLISH } from '../../../src/engine/status/strings.js';

/** An engine ten rows tall, with the handle that a `DataViewCtrl` would have, and no DOM. */
export function startEngine(model, { features = [], locale, onViewStateChanged, ...options } = {}) {
  const columns = Array.from({ length: model.getColumnCount() }, (_, modelColumn) => ({
    title: `Column ${modelColumn}`,
    modelColumn,
    editable: true,
  }));
  const layout = { kind: 'rows', rowHeight: 20, headerHeight: 0 };
  const defaults = { root: null, flat: false, multiple: true, strings: ENGLISH, events: {} };
  const settings = {
    options: { ...defaults, rendererOf: rendererSource(locale), model, columns, layout, ...options },
    ...{ features, locale, onViewStateChanged },
  };
  const control = new Control(settings, { width: 400, height: 200 });
  const engine = control.engine.parts;
  const stops = [control.engine.connect(() => undefined), control.features.connect()];
  engine.call(() => control.configure(settings));
  const disconnect = () => stops.toReversed().forEach((stop) => stop());
  const configure = (changes) => engine.call(() => control.configure({ ...settings, ...changes }));
  const view = createDataViewHandle(control);
  const frame = () => {
    control.engine.publish();
    return control.engine.store.getState();
  };
  const rows = () => Array.from({ length: view.getRowCount() }, (_, row) => view.getItemAtRow(row));
  return { engine, control, configure, view, frame, rows, disconnect };
}

/** A seeded source of whole numbers below a bound. */
export function randomSource(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

export const nextTask = () => new Promise(setImmediate);
