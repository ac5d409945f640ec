export const WEXVIEW = 'wexview';
/** wexview again, on a tenth of the input. */
export const TENTH = 'wexview at a tenth';

export const PEERS = {
  'ag-grid': { title: 'AG Grid', packages: ['ag-grid-community'] },
  glide: { title: 'Glide', packages: ['@glideapps/glide-data-grid'] },
  'react-data-grid': { title: 'react-data-grid', packages: ['react-data-grid'] },
  'regular-table': { title: 'regular-table', packages: ['regular-table'] },
  tanstack: { title: 'TanStack', packages: ['@tanstack/react-table', '@tanstack/react-virtual'] },
  'react-arborist': { title: 'react-arborist', packages: ['react-arborist'] },
  plain: { title: 'Plain code', packages: [] },
  copy: { title: 'A copy', packages: [] },
  json: { title: 'JSON', packages: [] },
};
