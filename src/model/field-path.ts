import type { VariantData } from '../variant/value.js';

/** Objects that are one value, and have no fields to name. */
type Whole = Date | VariantData | readonly unknown[] | ((...parts: never[]) => unknown);

type PathsBeneath<Value, Depth extends unknown[]> = Value extends Whole
  ? never
  : Value extends object
    ? (keyof Value & string) | NestedPath<Value, Depth>
    : never;

/** Such as `'address.city'`, of up to four names. */
export type NestedPath<Row, Depth extends unknown[] = []> = Depth['length'] extends 3
  ? never
  : { [Name in keyof Row & string]: `${Name}.${PathsBeneath<Row[Name], [...Depth, unknown]>}` }[keyof Row & string];

export type ValueAt<Row, Path> = Row extends null | undefined
  ? undefined
  : Path extends keyof Row
    ? Row[Path]
    : Path extends `${infer Name extends keyof Row & string}.${infer Rest}`
      ? ValueAt<Row[Name], Rest>
      : undefined;

type Holder = Record<string, unknown>;

/** The names along a field. One that could reach a prototype is taken as a single name. */
export function splitPath(field: string): string[] {
  return /(^|\.)(__proto__|constructor)\./.test(field) ? [field] : field.split('.');
}

export function readPath(row: object, path: readonly string[]): unknown {
  let value: unknown = (row as Holder)[path[0]!];
  for (let depth = 1; depth < path.length; depth++) value = (value as Holder | undefined)?.[path[depth]!];
  return value;
}

/**
 * Assigns along a path, and makes the objects that are missing. With `copies`, those that are there are replaced by
 * copies, so that only `row` itself changes. Returns a function that undoes it, or `false` if the object refuses.
 */
export function writePath(row: object, path: readonly string[], value: unknown, copies: boolean): (() => void) | false {
  const name = path[0]!;
  const old = (row as Holder)[name];
  if (path.length > 1) {
    if (old != null && typeof old !== 'object') return false;
    const inner = old == null ? {} : copies ? copyOf(old) : old;
    const undo = writePath(inner, path.slice(1), value, copies);
    if (!undo || inner === old) return undo;
    value = inner;
  }
  const wasThere = name in row;
  if (!Reflect.set(row, name, value)) return false;
  return () => (wasThere ? Reflect.set(row, name, old) : Reflect.deleteProperty(row, name));
}

/** A shallow copy of the same class, which is not frozen. */
export function copyOf<Row extends object>(row: Row): Row {
  if (Array.isArray(row)) return [...row] as Row;
  const prototype = Object.getPrototypeOf(row) as object | null;
  return prototype === Object.prototype ? { ...row } : (Object.setPrototypeOf({ ...row }, prototype) as Row);
}
