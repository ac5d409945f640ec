import { readChoice, readList, readObject } from './check-json.js';
import { LIMITS, readValue } from './check-request.js';
import type { Column } from './column.js';
import type { Table } from './table.js';

/** One record's part of a `WriteRequest`, with every value as text for PostgreSQL. */
export interface CheckedChange {
  readonly key: string;
  readonly cells: readonly {
    readonly column: Column;
    readonly value: string | null;
    readonly previous: string | null;
  }[];
}

export function checkWriteRequest(table: Table, json: unknown): CheckedChange[] {
  const { changes = null } = readObject(json, 'the request', ['changes']);
  const editable = [...table.columns.values()].filter((column) => column.isEditable).map(({ field }) => field);
  if (editable.length === 0) throw new TypeError('No column of the table is editable.');
  const keys = new Set<string>();
  let cellCount = 0;

  return readList(changes, 'changes', LIMITS.cells, (member, place) => {
    const change = readObject(member, place, ['key', 'values', 'previous']);
    const key = readValue(table.key, change.key, `${place}.key`);
    if (keys.has(key)) throw new TypeError(`${place} names record ${key} a second time.`);
    keys.add(key);
    const values = Object.entries(readObject(change.values, `${place}.values`));
    if (values.length === 0) throw new TypeError(`${place}.values has no field.`);
    if ((cellCount += values.length) > LIMITS.cells) throw new TypeError(`A write may have ${LIMITS.cells} cells.`);
    const previous = readObject(change.previous, `${place}.previous`);

    const cells = values.map(([field, value]) => {
      const column = table.columns.get(readChoice(field, `Each field of ${place}.values`, editable))!;
      return {
        column,
        value: readCell(column, value, `The ${field} of record ${key}`),
        previous: readCell(column, previous[field], `${place}.previous.${field}`),
      };
    });
    return { key, cells };
  });
}

/** An emptied cell of a column that cannot hold empty text is NULL. */
function readCell(column: Column, value: unknown, place: string): string | null {
  return value === null || (value === '' && column.typeName !== 'text') ? null : readValue(column, value, place);
}
