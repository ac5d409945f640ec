import type { ReactNode } from 'react';

const SHEET = 'M3.5 1.5h6l3 3v10h-9z';

/** Strokes on a 16 by 16 grid. */
const PATHS = {
  open: 'M1.5 13V3h4L7 4.5h5.5V7M1.5 13l2-6h11l-2 6z',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5v3h5v-3M5 13.5V9h6v4.5',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  insert: 'M8 3v10M3 8h10',
  duplicate: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  delete: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
  tree: 'M2.5 3h6M4 5.5V13h2.5M4 8h2.5M9 8h4.5M9 13h4.5',
  report: 'M2 3h12v10H2zM2 6.5h12M2 9.75h12M6.5 3v10',
  list: 'M2 4h4.5M2 8h4.5M2 12h4.5M9.5 4H14M9.5 8H14',
  icon: 'M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z',
  source: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9 3 7 13',
  replace: 'M2.5 5h10M10 2.5 12.5 5 10 7.5M13.5 11h-10M6 8.5 3.5 11 6 13.5',
  find: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.5 10.5l3 3',
  filter: 'M2.5 3.5h11L9.5 8.5v4l-3 1v-5z',
  up: 'M4 10l4-4 4 4',
  down: 'M4 6l4 4 4-4',
  forward: 'M6 4l4 4-4 4',
  back: 'M10 4 6 8l4 4',
  check: 'M3.5 8.5l3 3 6-7',
  close: 'M4 4l8 8M12 4l-8 8',
  error: 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0M8 4.75v3.75M8 11v.01',
  warning: 'M8 2.5l6 11H2zM8 7v3M8 11.75v.01',
  map: 'M1.5 13.5v-11h4.5l1.5 2h7v9zM4.5 8h1.5M8 8h3.5M4.5 10.75h1.5M8 10.75h3.5',
  array: 'M1.5 13.5v-11h4.5l1.5 2h7v9zM5 9.25h.01M8 9.25h.01M11 9.25h.01',
  value: `${SHEET}M6 8h4M6 11h4`,
  null: SHEET,
  binaryData: `${SHEET}M5.75 7.5v4M8 7.5h2.25v4H8z`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="wxe-icon" data-icon={name} viewBox="0 0 16 16" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
