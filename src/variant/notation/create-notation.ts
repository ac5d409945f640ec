import { canonicalType, kindOfType } from '../type-names.js';
import { DateNotation } from './date-notation.js';
import { Notation, type NotationOptions } from './notation.js';
import { NumberNotation } from './number-notation.js';

const DATE_OPTION = /^(date|time|year|month|day|weekday|hour|minute|second)/;

/** The notation that suits a column's type. Over strings, `Intl` options tell whether they hold numbers or dates. */
export function createNotation(options: NotationOptions): Notation {
  const { type, format } = options;
  let kind = kindOfType(type);
  if (typeof format === 'object') {
    const isForDates = Object.keys(format).some((option) => DATE_OPTION.test(option));
    if (canonicalType(type) === 'string' || kind === 'number') kind = isForDates ? 'date' : 'number';
  }
  return new (kind === 'number' ? NumberNotation : kind === 'date' ? DateNotation : Notation)(options);
}
