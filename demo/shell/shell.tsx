import { type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import 'wexview/style.css';
import '../kit/kit.css';
import logo from './logo.svg';
import { PageBoundary } from './page-boundary.js';
import { PAGES } from './pages.js';
import './shell.css';
import { SourceDialog } from './source-dialog.js';
import { ThemePicker } from './theme-picker.js';

/** The frame round every page. Its links really navigate, so a page's `beforeunload` guards its unsaved work. */
export function Shell({ pageId }: { pageId: string | null }): ReactNode {
  const page = pageId === null ? PAGES[0] : PAGES.find(({ id }) => id === pageId);
  const title = page?.title ?? 'No such page';
  const [showsSource, setShowsSource] = useState(false);
  const currentLink = useRef<HTMLAnchorElement>(null);

  useEffect(() => {
    document.title = `${title} · wexview`;
    // On a narrow screen the links scroll sideways. `scrollIntoView` would also move where Tab starts from.
    const link = currentLink.current;
    link?.parentElement?.scrollTo({ left: link.offsetLeft - link.offsetWidth });
  }, [title]);

  return (
    <div className="shell">
      <header className="shell-bar">
        <span className="shell-brand">
          <img src={logo} alt="" width={20} height={20} />
          wexview
        </span>
        <nav aria-label="Pages">
          {PAGES.map(({ id, title }) => (
            <a
              key={id}
              href={`?page=${id}`}
              ref={id === page?.id ? currentLink : undefined}
              aria-current={id === page?.id ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
        <div className="shell-tools">
          <ThemePicker />
          {page && (
            <button className="button" onClick={() => setShowsSource(true)}>
              Source
            </button>
          )}
        </div>
      </header>
      <main className="shell-page">
        <h1 className="unseen">{title}</h1>
        <PageBoundary>
          <Suspense fallback={<p className="placeholder">Loading…</p>}>
            {page ? <page.Content /> : <p className="placeholder">There is no page called “{pageId}”.</p>}
          </Suspense>
        </PageBoundary>
      </main>
      {page && showsSource && <SourceDialog page={page} onClose={() => setShowsSource(false)} />}
    </div>
  );
}
