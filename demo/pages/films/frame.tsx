import { type ReactNode, type RefObject, useState } from 'react';
import { columnMenu, type DataViewHandle, exportXlsx } from 'wexview';
import { download } from '../../kit/download.js';
import { Page, type Status } from '../../kit/page.js';
import { reasonOf } from '../../kit/wording.js';
import type { Film } from './films.js';

interface FilmsFrameProps {
  view: RefObject<DataViewHandle<Film> | null>;
  locale: string;
  onLocaleChange: (locale: string) => void;
  children: ReactNode;
}

/** The toolbar and the status line round the table. */
export function FilmsFrame({ view, locale, onLocaleChange, children }: FilmsFrameProps): ReactNode {
  const [status, setStatus] = useState<Status>('');

  async function saveWorkbook(): Promise<void> {
    if (!view.current) return;
    setStatus('');
    try {
      download('films.xlsx', await exportXlsx(view.current, { sheetName: 'Films' }));
      setStatus('Exported the rows that are shown as films.xlsx.');
    } catch (error) {
      setStatus({ failure: `Nothing was exported. ${reasonOf(error)}` });
    }
  }

  return (
    <Page
      summary="A million made-up films in React state. Filter and group from the headers. Type, paste or fill cells, watch the totals follow, and undo with Ctrl+Z."
      status={status}
      toolbar={
        <>
          <button
            className="button"
            onClick={(event) => view.current?.feature(columnMenu).openChooser(event.currentTarget)}
          >
            Columns
          </button>
          <button className="button" onClick={() => void saveWorkbook()}>
            Export to Excel
          </button>
          <select
            className="field push"
            aria-label="Locale"
            value={locale}
            onChange={({ target }) => onLocaleChange(target.value)}
          >
            <option value="en-US">English (US)</option>
            <option value="de-DE">German</option>
            <option value="fr-FR">French</option>
            <option value="ar-EG">Arabic (Egypt)</option>
          </select>
        </>
      }
    >
      {children}
    </Page>
  );
}
