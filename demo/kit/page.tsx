import type { ReactNode } from 'react';

/** The outcome of the last action. */
export type Status = string | { readonly failure: string };

interface PageProps {
  /** What the page shows and what to try, in a sentence or two. */
  summary: ReactNode;
  toolbar: ReactNode;
  /** Shown under the content, and announced. */
  status: Status;
  /** Shown at the end of the same line. */
  aside?: string;
  children: ReactNode;
}

/** The layout of a page. Its content takes the height that is left. */
export function Page({ summary, toolbar, status, aside, children }: PageProps): ReactNode {
  return (
    <div className="page">
      <p className="page-summary">{summary}</p>
      <div className="toolbar">{toolbar}</div>
      <div className="page-content">{children}</div>
      <div className="page-status">
        <span role="status">{typeof status === 'string' ? status : <strong>{status.failure}</strong>}</span>
        {aside && <span className="page-aside">{aside}</span>}
      </div>
    </div>
  );
}
