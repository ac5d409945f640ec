/** What a column holds, as far as showing, reading and ordering it goes. Lists and custom types count as text. */
export type ValueKind = 'number' | 'date' | 'boolean' | 'text';

const EVERYDAY_NAMES = new Map([
  ['number', 'double'],
  ['integer', 'long'],
  ['date', 'datetime'],
  ['boolean', 'bool'],
  ['text', 'string'],
]);

/** The `Variant` name of a type, which may be given by its everyday name. */
export function canonicalType(type: string): string {
  return EVERYDAY_NAMES.get(type) ?? type;
}

export function kindOfType(type: string): ValueKind {
  const name = canonicalType(type);
  if (name === 'double' || name === 'long' || name === 'longlong' || name === 'ulonglong') return 'number';
  return name === 'datetime' ? 'date' : name === 'bool' ? 'boolean' : 'text';
}
