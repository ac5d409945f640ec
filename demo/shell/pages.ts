import { type ComponentType, lazy } from 'react';

export interface DemoPage {
  /** Its folder under `pages/`, and its name in the address. */
  readonly id: string;
  readonly title: string;
  readonly Content: ComponentType;
}

const modules = import.meta.glob<Record<string, ComponentType>>('../pages/*/page.tsx');

function page(id: string, title: string, name: string): DemoPage[] {
  const load = modules[`../pages/${id}/page.tsx`];
  return load ? [{ id, title, Content: lazy(async () => ({ default: (await load())[name]! })) }] : [];
}

/** The first is the front page. */
export const PAGES: readonly DemoPage[] = [
  ...page('editor', 'Wexpr editor', 'EditorPage'),
  ...page('million', 'Million rows', 'MillionPage'),
  ...page('gallery', 'Gallery', 'GalleryPage'),
  ...page('views', 'Four views', 'ViewsPage'),
  ...page('billion', 'Billion rows', 'BillionPage'),
  ...page('database', 'Database', 'DatabasePage'),
  ...page('clauses', 'Clause files', 'ClausesPage'),
];
