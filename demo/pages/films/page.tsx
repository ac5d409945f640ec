import { type ReactNode, useRef, useState } from 'react';
import { cellRanges, columnFilters, columnMenu, grouping, rowCheckboxes, totals, undoHistory } from 'wexview';
import { type ArrayColumns, DataViewCtrl, type DataViewHandle, useArrayModel } from 'wexview';
import { type Film, makeFilms } from './films.js';
import { FilmsFrame } from './frame.js';
import './films.css';

const DOLLARS: Intl.NumberFormatOptions = { style: 'currency', currency: 'USD', maximumFractionDigits: 0 };
const TENTHS = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
const STAR = <span className="starred">Rating</span>;
const COLUMNS: ArrayColumns<Film> = [
  { field: 'title', title: 'Title', editable: true, width: 240, flex: 1 },
  { field: 'genre', title: 'Genre', editable: true },
  { field: 'studio', title: 'Studio', editable: true },
  { field: 'released', title: 'Released', editable: true, type: 'date', format: { dateStyle: 'medium' } },
  { field: 'rating', title: 'Rating', header: STAR, editable: true, format: TENTHS, aggregate: 'mean', width: 140 },
  { field: 'gross', title: 'Gross', editable: true, format: DOLLARS, aggregate: 'sum', width: 220 },
];
const BY_GENRE = grouping<Film>({ by: ['genre'], openLevels: 1 });
const FILTERS = columnFilters<Film>({ columns: { genre: 'values', studio: 'values' } });
const FEATURES = [cellRanges(), undoHistory(), FILTERS, columnMenu(), rowCheckboxes(), BY_GENRE, totals()];
const PROPS = { 'aria-label': 'Films', features: FEATURES, horizontalRules: true, rowHeight: 32, headerHeight: 36 };
const tint = (film: Film): string | undefined => ((film.rating ?? 0) >= 8.5 ? 'acclaimed' : undefined);

export function FilmsPage(): ReactNode {
  const [films, setFilms] = useState(makeFilms);
  const [locale, setLocale] = useState('en-US');
  const view = useRef<DataViewHandle<Film>>(null);
  const table = useArrayModel(films, COLUMNS, { getKey: (film) => film.id, onRowsChange: setFilms });
  return (
    <FilmsFrame view={view} locale={locale} onLocaleChange={setLocale}>
      <DataViewCtrl ref={view} {...table} {...PROPS} locale={locale} rowClassName={tint} />
    </FilmsFrame>
  );
}
