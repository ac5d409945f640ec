import { bundleSize } from './bundle-size.js';
import { editor } from './editor.js';
import { exportCsv } from './export-csv.js';
import { columnFilters, filter } from './filter.js';
import { group, groupedUpdates } from './group.js';
import { paste } from './paste.js';
import { plainValues } from './plain-values.js';
import { replaceRow } from './replace-row.js';
import { scrollMeasured, scrollSideways } from './scroll-shapes.js';
import { find } from './find.js';
import { loadWexpr } from './load-wexpr.js';
import { mountArray } from './mount-array.js';
import { mountBillion, mountVirtual } from './mount-virtual.js';
import { openWexpr } from './open-wexpr.js';
import { readClauses } from './read-clauses.js';
import { saveWexpr } from './save-wexpr.js';
import { scroll, scrollWithFeatures } from './scroll.js';
import { selectAll } from './select-all.js';
import { sortAfterScroll, sortNumber, textSorts } from './sort.js';
import { treeEdit } from './tree-edit.js';
import { tree } from './tree.js';
import { updates } from './updates.js';

/**
 * The runner reads a scenario's `name`, `peers` and `targets`; the page calls its `run(adapter, rows)`. The adapter is
 * the contender's file in `grids/`, or the one in `formats/` that the scenario's `format` names for it. A scenario
 * with `bundles` is built and not run.
 */
export const SCENARIOS = [
  mountVirtual,
  mountBillion,
  mountArray,
  scroll,
  scrollWithFeatures,
  scrollSideways,
  scrollMeasured,
  sortNumber,
  sortAfterScroll,
  ...textSorts,
  selectAll,
  replaceRow,
  updates,
  paste,
  filter,
  ...columnFilters,
  group,
  groupedUpdates,
  exportCsv,
  find,
  tree,
  treeEdit,
  openWexpr,
  loadWexpr,
  saveWexpr,
  editor,
  plainValues,
  readClauses,
  bundleSize,
];
