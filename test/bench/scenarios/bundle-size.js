import { atMost } from './targets.js';

const FEATURES = 'cellRanges, undoHistory, columnFilters, columnMenu, rowCheckboxes, grouping, totals, exportXlsx';

export const bundleSize = {
  name: 'bundle-size',
  peers: [],
  targets: [
    atMost('`DataViewCtrl`, `ListStore` and `grid.css`: min+gzip', 'grid.size', 50_000),
    atMost('With every feature and `style.css`: min+gzip', 'features.size', 100_000),
    atMost('`parse` and `stringify`: min+gzip', 'wexpr.size', 14_000),
  ],
  bundles: {
    grid: "export { DataViewCtrl, ListStore } from 'wexview'; import 'wexview/grid.css';",
    features: `export { DataViewCtrl, useArrayModel, ${FEATURES} } from 'wexview'; import 'wexview/style.css';`,
    wexpr: "export { parse, stringify } from 'wexview/wexpr';",
  },
};
