import {
  type ArrayColumn,
  type ArrayColumns,
  ArrayModel,
  type DataViewColumn,
  type Field,
  useArrayModel,
} from 'wexview';

interface Film {
  id: number;
  title: string;
  gross: number | null;
  rating?: number;
  released: Date;
  tags: string[];
  studio?: { name: string; address: { city: string; zip: number } };
  sequel?: Film;
}

const usd = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

export const columns: ArrayColumns<Film> = [
  'title',
  'studio.address.city',
  { field: 'gross', format: (value) => usd.format(value), parse: (text) => (text ? Number(text) : null) },
  { field: 'gross', format: { style: 'currency', currency: 'USD' }, validate: (value) => value === null || value > 0 },
  { field: 'rating', render: (value, film) => <b title={film.title}>{value?.toFixed(1)}</b> },
  { field: 'released', format: (date) => date.toISOString(), validate: (date) => ({ value: new Date(date) }) },
  { field: 'studio.address.zip', format: (zip) => zip.toFixed(), set: (film, zip) => [film.id, zip?.toFixed()] },
  { field: 'sequel.title', render: (title) => title?.toUpperCase() },
  { title: 'Studio', get: (film) => film.studio?.name },
  { title: 'Half', get: (film) => film.id / 2, format: (half: number) => half.toFixed(1) },
  { title: 'Shown', get: (film) => film.title, render: (value, film) => `${String(value)} ${film.id}` },
  { title: 'Actions', render: (_, film) => <button>{film.title}</button> },
];

export const mistakes: ArrayColumns<Film> = [
  // @ts-expect-error -- no such path
  'studio.address.town',
  // @ts-expect-error -- a date has no fields
  { field: 'released.getTime' },
  // @ts-expect-error -- a title is not a number
  { field: 'title', format: (title) => title.toFixed() },
  // @ts-expect-error -- parse must give the field's type
  { field: 'id', parse: (text) => text },
  // @ts-expect-error -- the value may be null
  { field: 'rating', render: (rating) => rating.toFixed() },
  // @ts-expect-error -- a column needs a value or a render
  { title: 'Nothing' },
];

export function useFilms(films: readonly Film[], setFilms: (films: Film[]) => void) {
  useArrayModel(films, columns, { onRowsChange: (_rows, changes) => changes.map(({ item }) => item.title) });
  return useArrayModel(films, ['id', { field: 'gross', format: (value) => usd.format(value) }], {
    onRowsChange: setFilms,
  });
}

export const overAnyModel: DataViewColumn<number> = {
  title: 'Price',
  modelColumn: 0,
  format: (value: number) => usd.format(value),
};

// Programs written before columns had paths and formats.
const earlier: ArrayColumn<Film>[] = [{ field: 'title', set: (film, title) => (film.title = title.trim()) }];
const fields: Field<Film>[] = earlier;
export const model = new ArrayModel<Film>([], [...fields, 'id']);

export function useGeneric<Row extends object>(rows: Row[], given: ArrayColumn<Row>[], name: keyof Row & string) {
  return [
    useArrayModel(rows, given),
    useArrayModel(rows, [{ get: (row) => String(row[name]) }]),
    new ArrayModel(rows, given),
  ];
}

export function useLoose(
  rows: Record<string, string | number>[],
  parsed: ReturnType<typeof JSON.parse>[],
  names: string[],
) {
  const described = names.map((field) => ({ field, editable: true }));
  return [
    useArrayModel(rows, names),
    useArrayModel(rows, described),
    useArrayModel(parsed, names),
    useArrayModel(parsed, described),
  ];
}
