import { describe, expect, test } from 'vitest';
import { ArrayModel, grouping } from 'wexview';
import { ENGLISH } from '../../../src/engine/status/strings.js';
import { startEngine } from './harness.js';

const rowsOf = (values) => values.map((v) => ({ v, kind: 'a' }));

/** Enters a text for the first of the values, and gives what is then stored there, or why nothing is. */
function enter(text, values, { type, format, aggregate, ...options } = {}) {
  const rows = rowsOf(values);
  const model = new ArrayModel(rows, [{ field: 'v', type }, 'kind']);
  const columns = [
    { title: 'V', modelColumn: 0, editable: true, format, aggregate },
    { title: 'Kind', id: 'kind', modelColumn: 1 },
  ];
  const { view, frame } = startEngine(model, { columns, locale: 'en-US', ...options });
  view.select(rows[0]);
  return view.pasteText(text) === 1 ? rows[0].v : { refusal: frame().status.warning.text.replace(/^.*?: /, '') };
}

describe('a column of no declared type', () => {
  test.each([
    ['17', [...Array(250).fill(null), 3], 17],
    ['tbd', [1, 2, 'n/a'], 'tbd'],
    ['1,200', ['n/a', 1, 2], 1200],
    ['008', ['007', 1, 2], '008'],
    ['008', [1, 2], 8],
    ['tbd', [1, 2, ''], { refusal: 'Enter a number, not “tbd”.' }],
    ['1917', [300, 'Alien', 'Heat'], 1917],
    ['1917', ['Alien', 300, 'Heat'], '1917'],
    ['2.5', [null, 'n/a', 'tbd', 1], 2.5],
    ['2.5', [null, 'n/a', 'tbd'], '2.5'],
    ['007', [300, 'Alien', 'Heat'], '007'],
    ['(500)', [300, 'Alien', 'Heat'], '(500)'],
    ['9007199254740993', [300, 'Alien', 'Heat'], '9007199254740993'],
  ])('takes %s: %#', (text, values, stored) => {
    expect(enter(text, values)).toEqual(stored);
  });

  test('reads a number among texts in the locale', () => {
    expect(enter('2.500', [300, 'Alien', 'Heat'], { locale: 'de-DE' })).toBe(2500);
  });

  test('reads a number that replaces a text, if the column is summed', () => {
    expect(enter('1.250', ['offen', 'k. A.', 3], { locale: 'de-DE', aggregate: 'sum' })).toBe(1250);
  });

  test('takes no text where its numbers are dates', () => {
    expect(enter('soon', [null, 0], { format: { dateStyle: 'short' } })).toHaveProperty('refusal');
  });
});

test.each([
  ['number', 'x', 'Enter a number, not “x”.'],
  ['integer', '1.5', 'Enter a whole number, not “1.5”.'],
  ['boolean', 'x', 'Enter true or false, not “x”.'],
  ['date', 'x', 'Enter a date such as 2030-12-31, not “x”.'],
])('a declared %s refuses %s, though the column holds text', (type, text, refusal) => {
  expect(enter(text, [null, 'n/a'], { type })).toEqual({ refusal });
});

test.each([
  ['2024-06-15', '2025-04-23'],
  ['2024-06-15T10:00:00Z', '2025-04-23T00:00:00Z'],
  [Date.UTC(2024, 5, 15), Date.UTC(2025, 3, 23)],
  [new Date(0), new Date('2025-04-23')],
])('a blank date is stored in the form of %s below it, in a group too', (other, stored) => {
  const options = { type: 'date', format: { timeZone: 'UTC' } };
  for (const features of [[], [grouping({ by: ['kind'], openLevels: 1 })]]) {
    expect(enter('4/23/2025', [null, other], { ...options, features })).toEqual(stored);
  }
});

test('the refusal of a text with two readings can be translated', () => {
  const strings = { ...ENGLISH, ambiguous: (text, spellings) => `${text} : ${spellings.join(' ou ')} ?` };
  expect(enter('1.500', [1], { locale: 'fr-FR', strings })).toEqual({ refusal: '1.500 : 1500 ou 1,5 ?' });
});

test.each([
  ['ar-EG', 1234.5, '١٢٣٤'],
  ['ar-EG', 1234.5, '1234'],
  ['bn-BD', 1234567, '১২৩৪৫৬৭'],
  ['de-DE', 1234.5, '1234,5'],
  ['fr-FR', 1234.5, '1 234'],
  ['sv-SE', -42, '-42'],
])('in %s the filter finds %d by %s', async (locale, value, text) => {
  const { view, rows } = startEngine(new ArrayModel(rowsOf([value, 9]), ['v']), { locale });
  await view.filterBy(text);
  expect(rows().map(({ v }) => v)).toEqual([value]);
});
