import { type ComponentType, lazy } from 'react';

export interface DemoPage {
  /** Its folder under `pages/`, and its name in the address. */
  readonly id: string;
  readonly title: string;
  readonly Content: ComponentType;
}

function page(id: string, title: string, load: () => Promise<ComponentType>): DemoPage {
  return { id, title, Content: lazy(async () => ({ default: await load() })) };
}

/** The first is the front page. Each is fetched only when it is shown. */
export const PAGES: readonly DemoPage[] = [
  page('editor', 'Wexpr editor', async () => (await import('../pages/editor/page.js')).EditorPage),
  page('films', 'Films', async () => (await import('../pages/films/page.js')).FilmsPage),
  page('million', 'Million rows', async () => (await import('../pages/million/page.js')).MillionPage),
  page('gallery', 'Gallery', async () => (await import('../pages/gallery/page.js')).GalleryPage),
  page('views', 'Four views', async () => (await import('../pages/views/page.js')).ViewsPage),
  page('billion', 'Billion rows', async () => (await import('../pages/billion/page.js')).BillionPage),
  page('database', 'Database', async () => (await import('../pages/database/page.js')).DatabasePage),
  page('clauses', 'Clause files', async () => (await import('../pages/clauses/page.js')).ClausesPage),
];
