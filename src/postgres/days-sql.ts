import type { Column } from './column.js';
import { allOf, type Sql, sql } from './sql.js';

/** PostgreSQL reads these names as abbreviations, with no summer time. */
const ZONES_FOR_ABBREVIATIONS: Readonly<Record<string, string>> = {
  CET: 'Europe/Brussels',
  MET: 'Europe/Brussels',
  EET: 'Europe/Athens',
  WET: 'Europe/Lisbon',
};

/** A time zone that `Intl` knows, for `AT TIME ZONE`. `undefined` for any other. */
export function toZone(name: string): Sql | undefined {
  // Given as text, an offset would be read with the opposite sign.
  if (/^[+-](?:0\d|1[0-5]):[0-5]\d$/.test(name)) return sql`${name}::interval`;
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
    if (!/^[a-z]/i.test(known)) return undefined;
    // For some cities Intl gives an old name, which not every system has kept.
    return sql`${name.includes('/') ? name : (ZONES_FOR_ABBREVIATIONS[known] ?? known)}`;
  } catch {
    return undefined;
  }
}

/** The day on which a date column's value falls. Only an instant depends on the zone. */
export function dayOf({ typeName, value }: Column, zone: Sql): Sql {
  return typeName === 'timestamptz' ? sql`(${value} AT TIME ZONE ${zone})::date` : sql`${value}::date`;
}

/** Whether the day is from `first` to `last`, inclusive. Either may be left open. */
export function isWithinDays(column: Column, zone: Sql, first: Sql | null, last: Sql | null): Sql {
  const { typeName, value } = column;
  // An index serves the bounds on the value itself. For an instant they leave room for the offsets of any two zones.
  const slack = typeName === 'timestamptz' ? sql`2` : sql`0`;
  const conditions = [
    first && sql`${value} >= (${first} - ${slack})`,
    last && sql`${value} < (${last} + 1 + ${slack})`,
    ...(typeName === 'timestamptz'
      ? [first && sql`${dayOf(column, zone)} >= ${first}`, last && sql`${dayOf(column, zone)} <= ${last}`]
      : []),
  ];
  return allOf(conditions.filter((condition) => condition !== null));
}
