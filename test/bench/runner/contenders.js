export const WEXVIEW = 'wexview';
/** wexview again, on a tenth of the input. */
export const TENTH = 'wexview at a tenth';

export const PEERS = {
  'ag-grid': { title: 'AG Grid', packages: ['ag-grid-community'] },
  glide: { title: 'Glide', packages: ['@glideapps/glide-data-grid'] },
  'react-data-grid': { title: 'react-data-grid', packages: ['react-data-grid'] },
  tanstack: { title: 'TanStack', packages: ['@tanstack/react-table', '@tanstack/react-virtual'] },
  'react-arborist': { title: 'react-arborist', packages: ['react-arborist'] },
  json: { title: 'JSON', packages: [] },
};
