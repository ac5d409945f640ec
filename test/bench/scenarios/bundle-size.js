import { atMost } from './targets.js';

export const bundleSize = {
  name: 'bundle-size',
  peers: [],
  targets: [
    atMost('`DataViewCtrl`, `ListStore` and CSS: min+gzip', 'control.size', 45_000),
    atMost('`wexview/wexpr`: min+gzip', 'wexpr.size', 16_000),
  ],
  bundles: {
    control: "export { DataViewCtrl, ListStore } from 'wexview'; import 'wexview/style.css';",
    wexpr: "export * from 'wexview/wexpr';",
  },
};
