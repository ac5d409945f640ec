import { coerce } from './coerce.js';
import { convertValue } from './convert.js';
import { valuesEqual } from './equality.js';
import { ObjectData } from './object-data.js';
import { editText, makeDoubleString, makeString } from './text.js';
import { type CellValue, isList, typeOf, VariantData } from './value.js';

/** What each built-in type name stands for. */
interface VariantTypes {
  bool: boolean;
  char: string;
  long: number;
  longlong: bigint;
  ulonglong: bigint;
  double: number;
  string: string;
  datetime: Date;
  arrstring: readonly string[];
  list: readonly CellValue[];
}

/**
 * A value of any type, with a type name and an optional name of its own. Cells hold plain values, not variants: wrap
 * a value to convert or compare it by wx's rules, and hand `getValue()` to a model.
 */
export class Variant {
  #name: string;
  #type = 'null';
  /** Null for a list, whose members keep their own types and names in `#items`. */
  #value: CellValue = null;
  #items: Variant[] | undefined;

  /** The type follows from the value; `ofType` chooses it. A copy of a variant shares its list until `unshare`. */
  constructor(value: CellValue | Variant = null, name = value instanceof Variant ? value.#name : '') {
    this.#name = name;
    if (value instanceof Variant) this.#share(value);
    else this.#assign(checkRange(value), typeOf(value));
  }

  /** A variant of a type that the value does not show, such as the double 3. Throws if the value would be changed. */
  static ofType<Type extends keyof VariantTypes>(type: Type, value: VariantTypes[Type], name = ''): Variant {
    const converted = convertValue(value, type);
    if (converted === undefined) throw new TypeError(`The type ${type} cannot hold '${editText(value)}'`);
    const variant = new Variant(null, name);
    variant.#assign(converted, type);
    return variant;
  }

  /** A variant that refers to any object. Its type is the object's class name, or `void*` for a plain object. */
  static ofObject(object: object, name = ''): Variant {
    return new Variant(new ObjectData(object), name);
  }

  getName(): string {
    return this.#name;
  }

  setName(name: string): void {
    this.#name = name;
  }

  /** A built-in name such as `long` or `null`, or that of the `VariantData`. */
  getType(): string {
    return this.#type;
  }

  isType(type: string): boolean {
    return this.#type === type;
  }

  /** True if the variant holds a `VariantData` or an object that is an instance of the class. */
  isValueKindOf(type: abstract new (...parameters: never[]) => object): boolean {
    return (this.#value instanceof ObjectData ? this.#value.object : this.#value) instanceof type;
  }

  /** An empty list is not null. */
  isNull(): boolean {
    return this.#type === 'null';
  }

  /** The plain value, as a model takes it. An array or a date is copied. */
  getValue(): CellValue {
    return this.#items?.map((item) => item.getValue()) ?? copyOf(this.#value);
  }

  /** Replaces the value and the type, and keeps the name. Copies of this variant do not change. */
  setValue(value: CellValue | Variant): void {
    this.#share(independentCopy(value));
  }

  /** Erases the value and keeps the name. */
  makeNull(): void {
    this.setValue(null);
  }

  /** Erases the name and, as in wx, keeps the value. */
  clear(): void {
    this.#name = '';
  }

  /** Gives this variant a list of its own, at every depth. Other values are never changed in place. */
  unshare(): void {
    this.#items = this.#items?.map(independentCopy);
  }

  /** The value as another type, or undefined. A double is truncated; text must be wholly a value of the type. */
  convert<Type extends keyof VariantTypes>(type: Type): VariantTypes[Type] | undefined {
    const converted = type === 'string' ? this.makeString() : coerce(this.getValue(), this.#type, type);
    return converted as VariantTypes[Type] | undefined;
  }

  /** Like the other getters named for a type, this is `convert`, but throws a `TypeError` on failure. */
  getBool(): boolean {
    return this.#require('bool');
  }

  getChar(): string {
    return this.#require('char');
  }

  getLong(): number {
    return this.#require('long');
  }

  getLongLong(): bigint {
    return this.#require('longlong');
  }

  getULongLong(): bigint {
    return this.#require('ulonglong');
  }

  getDouble(): number {
    return this.#require('double');
  }

  getString(): string {
    return this.#require('string');
  }

  getDateTime(): Date {
    return this.#require('datetime');
  }

  getArrayString(): readonly string[] {
    return this.#require('arrstring');
  }

  /** The `VariantData` held, or undefined for a built-in type. */
  getData(): VariantData | undefined {
    return this.#value instanceof VariantData ? this.#value : undefined;
  }

  /** The object given to `ofObject`, or null for a null variant. Throws for any other type. */
  getObject(): object | null {
    if (this.#value instanceof ObjectData) return this.#value.object;
    if (this.isNull()) return null;
    throw new TypeError(`${this.#describe()} holds no object`);
  }

  /** Text for any type. A double is rounded to 14 digits, and the members of a list are not escaped. */
  makeString(): string {
    if (this.#items !== undefined) return this.#items.map((item) => item.makeString()).join(' ');
    return this.#type === 'double' ? makeDoubleString(this.getDouble()) : makeString(this.#value);
  }

  toString(): string {
    return this.makeString();
  }

  /**
   * Two variants are equal if their types and values are; names are ignored. Against a plain value, this variant is
   * first converted to that value's type, and is unequal if that fails. NaN equals nothing.
   */
  equals(other: CellValue | Variant): boolean {
    if (!(other instanceof Variant)) {
      if (isList(other) || other instanceof VariantData || other === null) return isSame(this.getValue(), other);
      const converted = this.convert(typeOf(other) as keyof VariantTypes);
      return converted !== undefined && isSame(converted, other);
    }
    if (this.#type !== other.#type) return false;
    const [mine, theirs] = [this.#items, other.#items];
    if (mine === undefined || theirs === undefined) return isSame(this.#value, other.#value);
    return mine.length === theirs.length && mine.every((item, index) => item.equals(theirs[index]!));
  }

  /** Makes this variant an empty list. */
  nullList(): void {
    this.setValue([]);
  }

  /** The members themselves, not copies. Like every list operation, it throws unless this is a list or arrstring. */
  getList(): readonly Variant[] {
    return this.#items ?? this.#strings().map((text) => new Variant(text));
  }

  getCount(): number {
    return (this.#items ?? this.#strings()).length;
  }

  /** The member at an index from 0. Changing a member of a list changes the list. Throws for a bad index. */
  item(index: number): Variant {
    this.#checkIndex(index);
    return this.#items?.[index] ?? new Variant(this.#strings()[index]);
  }

  /** Whether a member has the same type and value. Linear. */
  member(value: CellValue | Variant): boolean {
    const wanted = new Variant(value);
    return this.getList().some((item) => item.equals(wanted));
  }

  /** Adds a copy of the value at the end. Like the other changes to members, this makes an arrstring a list. */
  append(value: CellValue | Variant): void {
    const item = independentCopy(value);
    this.#editableItems().push(item);
  }

  /** Adds a copy of the value at the front. Linear. */
  insert(value: CellValue | Variant): void {
    const item = independentCopy(value);
    this.#editableItems().unshift(item);
  }

  /** Removes the member at an index. Linear. Throws for a bad index. */
  delete(index: number): void {
    this.#checkIndex(index);
    this.#editableItems().splice(index, 1);
  }

  /** Removes every member. A variant that was not a list becomes an empty one. */
  clearList(): void {
    if (this.#items === undefined) this.nullList();
    else this.#items.length = 0;
  }

  #share(source: Variant): void {
    this.#type = source.#type;
    this.#value = source.#value;
    this.#items = source.#items;
  }

  #assign(value: CellValue, type: string): void {
    this.#items = type === 'list' && isList(value) ? value.map((item) => new Variant(item)) : undefined;
    this.#value = this.#items === undefined ? copyOf(value) : null;
    this.#type = type;
  }

  #require<Type extends keyof VariantTypes>(type: Type): VariantTypes[Type] {
    const converted = this.convert(type);
    if (converted !== undefined) return converted;
    throw new TypeError(`${this.#describe()} holds '${this.makeString()}', which does not convert to ${type}`);
  }

  #strings(): readonly CellValue[] {
    if (isList(this.#value)) return this.#value;
    throw new TypeError(`${this.#describe()} is not a list. Call nullList to make it one`);
  }

  #editableItems(): Variant[] {
    if (this.#items === undefined) this.#assign(this.#strings(), 'list');
    return this.#items!;
  }

  #checkIndex(index: number): void {
    const count = this.getCount();
    if (Number.isInteger(index) && index >= 0 && index < count) return;
    throw new RangeError(`${this.#describe()} has no member ${index}; its count is ${count}`);
  }

  #describe(): string {
    return `The ${this.#type} variant${this.#name === '' ? '' : ` '${this.#name}'`}`;
  }
}

/** What goes into a variant shares no list with anything, so a list can never come to contain itself. */
function independentCopy(value: CellValue | Variant): Variant {
  const copy = new Variant(value);
  copy.unshare();
  return copy;
}

/** A variant shares nothing with its caller that could change. Not for a `list`, whose members are variants. */
function copyOf(value: CellValue): CellValue {
  return value instanceof Date ? new Date(value) : isList(value) ? [...value] : value;
}

function checkRange(value: CellValue): CellValue {
  if (typeof value !== 'bigint' || convertValue(value, typeOf(value)) !== undefined) return value;
  throw new RangeError(`${value.toString()} does not fit in 64 bits`);
}

/** As in C, NaN differs from itself. */
function isSame(a: CellValue, b: CellValue): boolean {
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, index) => isSame(item, b[index]!));
  return !Number.isNaN(a) && valuesEqual(a, b);
}
