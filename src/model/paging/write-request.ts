import { type CellValue, isList, VariantData } from '../../variant/value.js';
import type { Write } from './record-edits.js';
import type { JsonValue, RecordKey, WriteRequest } from './requests.js';

interface RecordChange {
  readonly key: RecordKey;
  readonly values: Map<string, JsonValue>;
  readonly previous: Map<string, JsonValue>;
}

/** A batch as plain JSON. Every column must have a name. Linear in the cells. */
export function toWriteRequest<Row>(batch: readonly Write<Row>[], names: readonly (string | null)[]): WriteRequest {
  const byRecord = new Map<unknown, RecordChange>();
  for (const { entry, column, value, stored } of batch) {
    const field = names[column]!;
    const change = byRecord.get(entry.id) ?? { key: entry.key as RecordKey, values: new Map(), previous: new Map() };
    byRecord.set(entry.id, change);
    change.values.set(field, toJson(value));
    if (!change.previous.has(field)) change.previous.set(field, toJson(stored));
  }
  return {
    changes: Array.from(byRecord.values(), ({ key, values, previous }) => ({
      key,
      values: Object.fromEntries(values),
      previous: Object.fromEntries(previous),
    })),
  };
}

/** `JSON.stringify` throws for a bigint, and would turn NaN and the infinities into null. */
function toJson(value: CellValue): JsonValue {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint' || value instanceof VariantData) return value.toString();
  if (value instanceof Date) return toIsoText(value);
  return isList(value) ? value.map(toJson) : value;
}

/** The same instant either way. A local midnight keeps its offset, so that a column of days can tell which is meant. */
function toIsoText(date: Date): string | null {
  if (Number.isNaN(date.getTime())) return null;
  const offset = -date.getTimezoneOffset();
  const local = new Date(date.getTime() + offset * 60_000).toISOString();
  if (offset === 0 || !Number.isInteger(offset) || !local.endsWith('T00:00:00.000Z')) return date.toISOString();
  const hoursAndMinutes = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return `${local.slice(0, -1)}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}
