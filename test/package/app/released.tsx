// Uses of the first release's types that must go on compiling. It is type-checked, and never run.
import type { ComponentProps } from 'react';
import {
  type ArrayColumn,
  ArrayModel,
  type CellValue,
  type DataViewColumn,
  DataViewCtrl,
  DateRenderer,
  type EditorStrings,
  type Field,
  PagedModel,
  type PagedModelOptions,
  type PageRequest,
  useArrayModel,
} from 'wexview';

interface Part {
  id: number;
  name: string;
  maker: { name: string };
}

export function Table<Row extends object>({ rows, columns }: { rows: Row[]; columns: ArrayColumn<Row>[] }) {
  return <DataViewCtrl {...useArrayModel(rows, columns)} />;
}

const columns: ArrayColumn<Part>[] = [
  { field: 'id', set: (part, id) => (part.id = id + 1) },
  { get: (part) => part.maker.name, title: 'Maker' },
];
const fields: Field<Part>[] = columns;
const viewColumns: DataViewColumn<Part>[] = columns.map((column, at) => ({ ...column, title: '', modelColumn: at }));

export const arrayColumns: ArrayColumn<Part>[] = viewColumns.map((column) => ({ ...column, field: 'id' }));
export const model = new ArrayModel<Part>([], fields);
export const computedValue = (field: Field<Part>, part: Part): CellValue => (field.get ? field.get(part) : null);
export const ownValue = (field: Field<Part>, part: Part): unknown => (field.get ? null : part[field.field]);

export const paged = (options: PagedModelOptions<Part>) => new PagedModel(options);
export const totalOf = async (options: PagedModelOptions<Part>, request: PageRequest): Promise<number> =>
  (await options.fetchRows(request)).total;

export const columnCount = (props: ComponentProps<typeof DataViewCtrl<Part>>): number => props.model.getColumnCount();
export const words = (strings: EditorStrings): string => strings.back + strings.firstBytesShown(1);

export class MarkedDates extends DateRenderer<Part> {
  override getText(value: CellValue) {
    return `${super.getText(value)}*`;
  }
  override fromDraft(draft: CellValue, previous: CellValue, type: string) {
    return super.fromDraft(draft, previous, type) ?? null;
  }
}
