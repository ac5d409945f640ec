import { useState } from 'react';
import { cellRanges, columnFilters, columnMenu, grouping, totals, undoHistory } from 'wexview';
import { type ArrayColumns, DataViewCtrl, useArrayModel } from 'wexview';
import 'wexview/style.css';

interface Film {
  id: number;
  title: string;
  genre: string;
  gross: number;
}

const FILMS: Film[] = [
  { id: 1, title: 'Low Tide', genre: 'Drama', gross: 1200 },
  { id: 2, title: 'Two Left Feet', genre: 'Comedy', gross: 800 },
  { id: 3, title: 'The Long Winter', genre: 'Drama', gross: 450 },
];

const columns: ArrayColumns<Film> = [
  { field: 'title', title: 'Title', editable: true, flex: 1 },
  { field: 'genre', title: 'Genre', editable: true },
  { field: 'gross', title: 'Gross', editable: true, format: { style: 'currency', currency: 'USD' }, aggregate: 'sum' },
];

const BY_GENRE = { by: ['genre'], openLevels: 1 };

export function Films() {
  const [films, setFilms] = useState<readonly Film[]>(FILMS);
  const table = useArrayModel(films, columns, { getKey: (film) => film.id, onRowsChange: setFilms });
  return (
    <DataViewCtrl
      {...table}
      aria-label="Films"
      locale="en-US"
      features={[cellRanges(), undoHistory(), columnFilters(), columnMenu(), grouping(BY_GENRE), totals()]}
      style={{ height: 400 }}
    />
  );
}
