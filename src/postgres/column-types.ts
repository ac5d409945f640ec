import type { FilterKind, FilterValue } from '../model/filters/column-filter.js';
import { parseDay } from '../model/filters/days.js';
import { isDecimalText } from '../model/filters/decimals.js';
import { parseInteger } from '../variant/number-text.js';
import { type Sql, sql } from './sql.js';

export type ColumnTypeName =
  | 'text'
  | 'uuid'
  | 'boolean'
  | 'integer'
  | 'bigint'
  | 'numeric'
  | 'real'
  | 'double precision'
  | 'date'
  | 'timestamp'
  | 'timestamptz';

/** How the values of one type cross between PostgreSQL and JSON. Both ways go by text, so nothing is rounded. */
export interface ColumnType {
  readonly kind: FilterKind;
  /** The value, besides NULL, that a grid takes for a blank. */
  readonly blank?: Sql;
  /** Text that no setting of the session alters, and that reads back as the same value. */
  readonly toText: (value: Sql) => Sql;
  readonly toJson: (text: string) => FilterValue;
  /** For a type that crosses as text although it is none: a value that shows the form. */
  readonly example?: string;
  /** What `fromJson` accepts, for an error message. */
  readonly wanted: string;
  /** The text for PostgreSQL, or `undefined` if the value is not of this type. */
  readonly fromJson: (value: unknown) => string | undefined;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const UNSTORABLE = /[\0\p{Surrogate}]/u;
const INFINITY = /^-?infinity$/i;
const DATE_AND_TIME = /^(\d{4,6}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)(Z|[+-]\d\d:\d\d)?)?( BC)?$/;

const plainText = (value: Sql): Sql => sql`${value}::text`;
const isoText = (value: Sql): Sql => sql`(to_json(${value}) #>> '{}')`;
const asItIs = (text: string): string => text;

const FLOAT: ColumnType = {
  kind: 'number',
  blank: sql`'NaN'`,
  toText: plainText,
  toJson: (text) => (text === 'NaN' ? null : INFINITY.test(text) ? text : Number(text)),
  wanted: 'a number',
  fromJson: readNumber,
};

export const COLUMN_TYPES: Readonly<Record<ColumnTypeName, ColumnType>> = {
  text: {
    kind: 'text',
    blank: sql`''`,
    toText: plainText,
    toJson: asItIs,
    wanted: 'text without a zero character or half a surrogate pair',
    fromJson: (value) => (typeof value === 'string' && !UNSTORABLE.test(value) ? value : undefined),
  },
  uuid: {
    kind: 'text',
    toText: plainText,
    toJson: asItIs,
    wanted: 'a UUID',
    fromJson: (value) => (typeof value === 'string' && UUID.test(value) ? value.toLowerCase() : undefined),
  },
  boolean: {
    kind: 'boolean',
    toText: plainText,
    toJson: (text) => text === 'true',
    wanted: 'true or false',
    fromJson: (value) => (typeof value === 'boolean' ? String(value) : undefined),
  },
  integer: {
    kind: 'number',
    toText: plainText,
    toJson: Number,
    wanted: 'a whole number from -2147483648 to 2147483647',
    fromJson: (value) => readInteger(value, 32),
  },
  bigint: {
    kind: 'number',
    toText: plainText,
    toJson: asItIs,
    example: '0',
    wanted: 'a whole number of 64 bits, as text if it is beyond 9007199254740991',
    fromJson: (value) => readInteger(value, 64),
  },
  numeric: { ...FLOAT, toJson: (text) => (text === 'NaN' ? null : text), example: '0' },
  real: FLOAT,
  'double precision': FLOAT,
  date: {
    kind: 'date',
    toText: isoText,
    toJson: asItIs,
    example: '2000-01-01',
    wanted: 'a day such as "2025-04-23"',
    fromJson: (value) => readDate(value, (day, time) => (/[1-9]/.test(time) ? undefined : day)),
  },
  timestamp: {
    kind: 'date',
    toText: isoText,
    toJson: asItIs,
    example: '2000-01-01T00:00:00',
    wanted: 'a day and time with no offset, such as "2025-04-23T14:30:00"',
    // PostgreSQL would drop an offset in silence.
    fromJson: (value) => readDate(value, (day, time, zone) => (zone ? undefined : `${day} ${time}`)),
  },
  timestamptz: {
    kind: 'date',
    toText: (value) => sql`regexp_replace(${isoText(sql`${value} AT TIME ZONE 'UTC'`)}, 'T[0-9:.]+', E'\\\\&Z')`,
    toJson: asItIs,
    example: '2000-01-01T00:00:00Z',
    wanted: 'a day and time with an offset, such as "2025-04-23T14:30:00Z"',
    // Without an offset, the zone of the database session would decide.
    fromJson: (value) => readDate(value, (day, time, zone) => zone && `${day} ${time}${zone}`),
  },
};

function readNumber(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && (isDecimalText(value) || INFINITY.test(value)) ? value : undefined;
}

/** JSON has already rounded a number beyond the safe range. */
function readInteger(value: unknown, bits: number): string | undefined {
  if (typeof value !== 'string' && !Number.isSafeInteger(value)) return undefined;
  const integer = parseInteger(String(value));
  return integer !== undefined && BigInt.asIntN(bits, integer) === integer ? String(integer) : undefined;
}

function readDate(
  value: unknown,
  write: (day: string, time: string, zone: string | undefined) => string | undefined,
): string | undefined {
  if (typeof value !== 'string') return undefined;
  if (INFINITY.test(value)) return value;
  const [, day, time = '00:00', zone, era = ''] = DATE_AND_TIME.exec(value) ?? [];
  if (day === undefined || (day.length === 10 && era === '' && Number.isNaN(parseDay(day)))) return undefined;
  return write(day, time, zone)?.concat(era);
}
