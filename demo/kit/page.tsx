import type { ReactNode } from 'react';

/** The outcome of the last action. */
export type Status = string | { readonly failure: string };

interface PageProps {
  /** What the page shows and what to try, in a sentence or two. */
  summary: ReactNode;
  toolbar: ReactNode;
  /** Shown under the content, and announced. */
  status: Status;
  children: ReactNode;
}

/** The layout of a page. Its content takes the height that is left. */
export function Page({ summary, toolbar, status, children }: PageProps): ReactNode {
  return (
    <div className="page">
      <p className="page-summary">{summary}</p>
      <div className="toolbar">{toolbar}</div>
      <div className="page-content">{children}</div>
      <p className="page-status" role="status">
        {typeof status === 'string' ? status : <strong>{status.failure}</strong>}
      </p>
    </div>
  );
}
