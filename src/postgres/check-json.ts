// Each of these gives a part of a request as its type, or throws a TypeError that names its place.
import { mismatch } from '../model/filters/check-filter.js';

/** A member that is not among `names` is refused, or a misspelt filter would be ignored. */
export function readObject(value: unknown, place: string, names?: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw mismatch(place, 'an object', value);
  const stray = names && Object.keys(value).find((name) => !names.includes(name));
  if (stray !== undefined) throw mismatch(`Each member of ${place}`, `one of ${names!.join(', ')}`, stray);
  return value as Record<string, unknown>;
}

/** A list that is left out is empty. */
export function readList<Member>(
  value: unknown,
  place: string,
  maxLength: number,
  readMember: (member: unknown, place: string) => Member,
): Member[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw mismatch(place, 'a list', value);
  if (value.length > maxLength) throw new TypeError(`${place} has ${value.length} members, and may have ${maxLength}.`);
  return Array.from(value, (member, at) => readMember(member, `${place}[${at}]`));
}

export function readCount(value: unknown, place: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw mismatch(place, 'a whole number, 0 or more', value);
}

export function readText(value: unknown, place: string, maxLength: number): string {
  if (typeof value === 'string' && value.length <= maxLength && !value.includes('\0')) return value;
  throw mismatch(place, `text of at most ${maxLength} characters, none of them zero`, value);
}

export function readChoice<Choice>(value: unknown, place: string, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw mismatch(place, `one of ${choices.join(', ')}`, value);
}
