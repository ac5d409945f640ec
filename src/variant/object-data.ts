import { VariantData } from './value.js';

/** Carries any object through a `Variant`, where wx would carry a pointer. Equal only for the very same object. */
export class ObjectData extends VariantData {
  readonly object: object;

  constructor(object: object) {
    super();
    this.object = object;
  }

  /** The name of the object's class, or `void*` for a plain object. */
  getType(): string {
    const name = (Object.getPrototypeOf(this.object) as { constructor?: { name: string } } | null)?.constructor?.name;
    return name === undefined || name === '' || name === 'Object' ? 'void*' : name;
  }

  toString(): string {
    return `[${this.getType()}]`;
  }

  override equals(other: VariantData): boolean {
    return other instanceof ObjectData && other.object === this.object;
  }
}
