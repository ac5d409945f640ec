import type { CellValue } from '../../variant/value.js';
import { Expression, type Path, WexprDocument } from '../../wexpr/index.js';
import { readCell } from './record-cells.js';
import { DEFAULT_CHILDREN_KEY, type RecordOptions, withDistinctNames } from './record-keys.js';
import { RecordModel, type WexprRecord } from './record-model.js';

const QUOTED_LENGTH = 40;

/**
 * Loads an array of maps, from text, the bytes of a text or binary file, or a part of a document. Without `columns`,
 * each key becomes a column, in order of first appearance. A missing key is a blank. Linear and synchronous. Throws a
 * `WexprError` for bad syntax, and a `TypeError` with its path for anything that the model could not keep.
 */
export function modelFromWexpr(input: string | Uint8Array | Expression, options: RecordOptions = {}): RecordModel {
  const { childrenKey = DEFAULT_CHILDREN_KEY } = options;
  const columns = withDistinctNames(options.columns ?? [], childrenKey);
  const columnsByKey = new Map(columns.map(({ name }, column) => [name, column]));

  function readRecords(array: Expression, path: Path): WexprRecord[] {
    if (array.type !== 'array') throw misfit(path, `Expected an array of maps, not ${quote(array)}`);
    return Array.from({ length: array.count! }, (_, index) => readRecord(array.at(index)!, [...path, index]));
  }

  function readRecord(map: Expression, path: Path): WexprRecord {
    if (map.type !== 'map') throw misfit(path, `Expected a map, not ${quote(map)}`);
    const values: CellValue[] = [];
    let children: WexprRecord[] | undefined;
    for (let index = 0, key; (key = map.keyAt(index)) !== undefined; index++) {
      const entry = map.at(index)!;
      if (key === childrenKey) {
        children = readRecords(entry, [...path, key]);
        continue;
      }
      const column = columnsByKey.get(key) ?? addColumn(key, path);
      const value = readCell(entry.toJS(), columns[column]!);
      if (value === undefined) {
        throw misfit([...path, key], `Expected a ${columns[column]!.type ?? 'cell'} value, not ${quote(entry)}`);
      }
      values[column] = value;
    }
    return children ? { values, children } : { values };
  }

  function addColumn(name: string, path: Path): number {
    if (options.columns) throw misfit([...path, name], `The columns option has no column “${name}”`);
    columnsByKey.set(name, columns.length);
    return columns.push({ name }) - 1;
  }

  return new RecordModel(
    readRecords(input instanceof Expression ? input : WexprDocument.open(input).root, []),
    columns,
  );
}

function misfit(path: Path, reason: string): TypeError {
  return new TypeError(`${reason} (at ${path.length > 0 ? JSON.stringify(path) : 'the root'}).`);
}

function quote(expression: Expression): string {
  const text = expression.toString();
  return text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
}
