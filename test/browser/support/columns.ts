import { TextRenderer } from 'wexview';

/** Columns for `TreeModel`: new objects on every call, as when they are written inline. */
export const nameAndSize = (name = {}, size = {}) => [
  {
    title: 'Name',
    modelColumn: 0,
    width: 200,
    sortable: true,
    renderer: new TextRenderer({ mode: 'editable' }),
    ...name,
  },
  { title: 'Size', modelColumn: 1, width: 100, sortable: true, editable: true, ...size },
];
