import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createNotation } from '../../../src/variant/notation/create-notation.js';

const LOCALES = `en-US en-GB en-IN de-DE de-AT de-CH fr-FR fr-CH es-ES pt-BR sv-SE fi-FI pl-PL cs-CZ hu-HU ru-RU tr-TR
  ca-ES el-GR he-IL ar-EG ar-MA fa-IR hi-IN bn-BD mr-IN my-MM th-TH vi-VN ja-JP ko-KR zh-CN it-CH id-ID ne-NP te-IN zu-ZA`.split(
  /\s+/,
);
const USD = { style: 'currency', currency: 'USD' };
const read = (notation, text, previous = null) => notation.fromInput(text, { previous });

describe('numbers', () => {
  test.each([
    ['de-DE', '2.500', 2500],
    ['de-DE', '8,75', 8.75],
    ['de-DE', '1.5', 1.5],
    ['de-DE', '0.125', 0.125],
    ['de-DE', '-1.234,56\u00a0€', -1234.56],
    ['de-DE', '1,23E+05', 123000],
    ['de-DE', '12,5 %', 0.125],
    ['de-AT', '€ 2.500,00', 2500],
    ['de-CH', 'CHF-1’234.50', -1234.5],
    ['en-US', '48,250', 48250],
    ['en-US', ' $(1,234.50) ', -1234.5],
    ['en-US', '($1,234.50)', -1234.5],
    ['en-US', ' $-   ', 0],
    ['en-US', '42-', -42],
    ['en-US', '7%', 0.07],
    ['en-US', '１，２３４', 1234],
    ['en-US', 'Infinity', Infinity],
    ['en-IN', '₹12,34,567.5', 1234567.5],
    ['fr-FR', '1\u202f234\u00a0567,5', 1234567.5],
    ['sv-SE', '\u22121 234,5 kr', -1234.5],
    ['pt-BR', 'R$ 1.000', 1000],
    ['pl-PL', '12,50 zł', 12.5],
    ['de-DE', '12,- €', 12],
    ['de-DE', '1.234,–', 1234],
    ['de-DE', '-12,--', -12],
    ['de-CH', 'Fr. 1’234.–', 1234],
    ['nl-NL', '€ 12,50-', -12.5],
    ['de-DE', '1.234E+05', 123400],
    ['de-DE', '١٫٢٣٤', 1.234],
    ['fr-FR', '1.5', 1.5],
    ['hu-HU', '1 500 Ft', 1500],
    ['tr-TR', '1.234,50 TL', 1234.5],
    ['tr-TR', '-%15,5', -0.155],
    ['en-US', '5 TRY', 5],
    ['en-US', ' -   ', 0],
    ['en-ZA', '-R 1 234,50', -1234.5],
    ['ms-MY', 'RM1,234.50', 1234.5],
    ['es-PE', 'S/ 1,234.50', 1234.5],
    ['id-ID', 'Rp1.234', 1234],
    ['uk-UA', '1 234,50 грн.', 1234.5],
    ['en-ZM', 'K5', 5],
    ['en-US', '9007199254740992', 2 ** 53],
    ['en-US', '1,234,567,890,123,456,800,000', 1.2345678901234568e21],
    ['ar-EG', '\u061c-١٬٢٣٤٫٥', -1234.5],
  ])('%s reads %s', (locale, text, value) => {
    expect(read(createNotation({ type: 'number', locale }), text)).toBe(value);
  });

  test.each([
    '1,5',
    '1,23,456',
    '1.234,5',
    '12,3456',
    '1 2',
    '0,123',
    '10³',
    '5k',
    '5 M€',
    '(-5)',
    '--5',
    '(5',
    '1$2',
    '$5%',
    '5%%',
    '-',
    '.',
    '',
    '1,234 567',
    '0x10',
    '12.-',
    '50¢',
    '5 ft',
    '5 cup',
    '1,234e3',
    '1e-400',
    '9007199254740993.00',
    '12,345,678,901,234,567.89',
    'R5',
    '9007199254740993',
  ])('English refuses "%s"', (text) => {
    expect(read(createNotation({ type: 'number', locale: 'en-US' }), text)).toBeUndefined();
  });

  test('a format takes its own symbol and no other', () => {
    const dollars = createNotation({ type: 'number', locale: 'en-US', format: USD });
    expect(['$5', 'USD 5', '5', '€5', '5%'].map((text) => read(dollars, text))).toEqual([
      5,
      5,
      5,
      undefined,
      undefined,
    ]);
    const share = createNotation({ type: 'number', locale: 'de-DE', format: { style: 'percent' } });
    expect([read(share, '15'), read(share, '15 %'), share.toInput(0.0725)]).toEqual([0.15, 0.15, '7,25%']);
  });

  test('a local currency sign counts only on its own side', () => {
    expect(read(createNotation({ type: 'number', locale: 'en-ZM' }), '5K')).toBeUndefined();
  });

  test.each(['12345678901234567.89', '9007199254740993', '0.10000000000000000001'])(
    'a cell that holds its number as text keeps every digit of %s',
    (text) => {
      const notation = createNotation({ type: 'number', locale: 'en-US' });
      expect(read(notation, text, '1.5')).toBe(text);
      expect(notation.fromPlain(text, { previous: null, findExample: () => '1.5' })).toBe(text);
    },
  );

  test('a unit is not mistaken for one that repeats its letter', () => {
    const metres = createNotation({ type: 'number', locale: 'en-US', format: { style: 'unit', unit: 'meter' } });
    expect(['5 m', '5 mm', '5 km'].map((text) => read(metres, text))).toEqual([5, undefined, undefined]);
  });

  test.each(['fr-FR', 'cs-CZ', 'pt-PT', 'sv-SE'])('%s groups with spaces, so 1.500 has two readings', (locale) => {
    expect(() => read(createNotation({ type: 'number', locale }), '1.500 €')).toThrow('Enter 1500 or 1,5.');
  });

  test('no digit of a large integer is lost, and no fraction is dropped', () => {
    expect(read(createNotation({ type: 'longlong', locale: 'de' }), '9.007.199.254.740.993')).toBe(9007199254740993n);
    expect(read(createNotation({ type: 'integer', locale: 'de' }), '2,5')).toBeUndefined();
  });

  test('a symbol is refused where a function gives it another meaning', () => {
    const notation = createNotation({ type: 'number' });
    const readShownAs = (text, show) => notation.fromInput(text, { previous: null, show });
    expect(readShownAs('15%', (value) => `${value}%`)).toBeUndefined();
    expect(readShownAs('$12.50', (cents) => `$${cents / 100}`)).toBeUndefined();
    expect(readShownAs('$12.50', (value) => `$${value.toFixed(0)}`)).toBe(12.5);
  });

  test.each(LOCALES)('%s reads back what it shows, edits and copies', (locale) => {
    const digits = { maximumFractionDigits: 3 };
    const formats = [
      undefined,
      { ...USD, ...digits, currencySign: 'accounting' },
      { style: 'currency', currency: 'EUR', currencyDisplay: 'name', ...digits },
      { style: 'unit', unit: 'kilometer-per-hour', signDisplay: 'always' },
      { style: 'percent', ...digits },
    ];
    for (const format of formats) {
      const notation = createNotation({ type: 'number', locale, format });
      const check = (thousandths, any) => {
        expect(read(notation, notation.show(thousandths / 1000)), notation.show(thousandths / 1000)).toBe(
          thousandths / 1000,
        );
        for (const value of [thousandths / 1000, any]) {
          expect(read(notation, notation.toInput(value))).toBe(value);
          expect(read(notation, notation.toClipboard(value))).toBe(value);
        }
      };
      fc.assert(
        fc.property(
          fc.integer().filter((n) => n !== 0),
          fc.double({ noNaN: true }),
          check,
        ),
        { seed: 1, numRuns: 25 },
      );
    }
  });
});

describe('dates', () => {
  const utc = (locale, format) => createNotation({ type: 'date', locale, format: { timeZone: 'UTC', ...format } });

  test.each([
    ['de-DE', '23.04.2025', '2025-04-23T00:00'],
    ['de-DE', '3. März 2025 um 14:30', '2025-03-03T14:30'],
    ['en-US', '4/23/25 2:30 PM', '2025-04-23T14:30'],
    ['en-US', '4/3/68 12:05\u202fAM', '1968-04-03T00:05'],
    ['en-US', '23-Apr-25', '2025-04-23T00:00'],
    ['en-GB', '23-Sep-25', '2025-09-23T00:00'],
    ['de-DE', '23. Mrz 25', '2025-03-23T00:00'],
    ['sv-SE', '25-04-23', '2025-04-23T00:00'],
    ['tr-TR', '23 NİSAN 2025', '2025-04-23T00:00'],
    ['en-GB', '03/04/2025', '2025-04-03T00:00'],
    ['ja-JP', '2025年4月23日 午後2:30', '2025-04-23T14:30'],
    ['th-TH', '23/4/2568', '2025-04-23T00:00'],
    ['fa-IR', '2025-04-23', '2025-04-23T00:00'],
    ['hu-HU', '19 Jan 2024', '2024-01-19T00:00'],
    ['fr-FR', '2025-04-23T10:00:00+02:00', '2025-04-23T08:00'],
  ])('%s reads %s', (locale, text, instant) => {
    expect(read(utc(locale), text)).toEqual(new Date(`${instant}Z`));
  });

  test.each([
    ['en-US', '04/31/2025'],
    ['en-US', '23/04/2025'],
    ['en-US', '4/23'],
    ['en-US', '4/23/2025 14:30 PST'],
    ['en-US', '4/23/2025 14:30 +02:00'],
    ['en-US', '4/23/2025 13:00 PM'],
    ['en-US', '4/23/202'],
    ['de-DE', '29.02.2025'],
    ['fa-IR', '1404/2/3'],
    ['en-US', '4/23/2025 - 4/25'],
    ['en-US', '4/23/2025 10-12'],
    ['en-US', '4/23/2025 2:30 AM PM'],
    ['en-US', '2025-04-23T10:00:00+25:00'],
    ['sv-SE', '23/4/25'],
    ['fr-FR', '23-jui-25'],
    ['en-CA', '03/04/25'],
  ])('%s refuses %s', (locale, text) => {
    expect(read(utc(locale), text)).toBeUndefined();
  });

  test('another country’s separators leave the order open', () => {
    expect(() => read(utc('en-US'), '03.04.2025')).toThrow('2025-03-04 or 2025-04-03');
  });

  test.each(LOCALES)('%s reads back what it shows, edits and copies', (locale) => {
    const formats = [{}, { dateStyle: 'medium' }, { dateStyle: 'full' }, { dateStyle: 'short', timeStyle: 'medium' }];
    for (const format of formats) {
      const notation = utc(locale, format);
      for (let month = 0; month < 12; month++) {
        const date = new Date(Date.UTC(2024, month, 2 * month + 3, ...(format.timeStyle ? [2 * month, 5, 9] : [])));
        const texts = [
          notation.toInput(date),
          notation.toClipboard(date),
          ...(locale === 'fa-IR' ? [] : [notation.show(date)]),
        ];
        for (const text of texts) expect(read(notation, text), text).toEqual(date);
      }
    }
  });

  test.each(['America/Los_Angeles', 'Australia/Lord_Howe', 'America/Sao_Paulo', 'Asia/Kathmandu'])(
    'in %s every instant is copied as its clocks read it, and reads back',
    (timeZone) => {
      const notation = createNotation({ type: 'date', locale: 'sv-SE', format: { timeZone } });
      const changes = [
        '2018-03-11T10:00Z',
        '2018-11-04T09:00Z',
        '2018-11-04T03:00Z',
        '2018-02-18T02:00Z',
        '2018-03-31T15:00Z',
      ];
      for (const change of changes) {
        for (let quarter = -8; quarter <= 8; quarter++) {
          const date = new Date(Date.parse(change) + quarter * 900_000);
          expect(notation.toDay(date)).toBe(notation.show(date));
          expect(read(notation, notation.toClipboard(date))).toEqual(date);
        }
      }
    },
  );

  test.each([
    ['2024-06-15', '2024-06-20', '2024-06-20'],
    ['2024-06-15', '2024-06-20 10:30', undefined],
    ['2024-06-15T10:30', '2024-12-20', '2024-12-20T10:30'],
    ['2024-06-15T10:30:00Z', '2024-06-20', '2024-06-20T10:30:00Z'],
    ['2024-06-15T02:30:00.000Z', '2024-06-20', '2024-06-21T02:30:00.000Z'],
    ['2024-06-15 10:30:00.123456+02', '2024-06-20', '2024-06-20 10:30:00.123456+02'],
    ['2024-06-15T10:30:00+05:30', '2024-06-20 12:00', '2024-06-21T00:30:00+05:30'],
    ['2024-06-15T10:30', 'Dec 20, 2024', '2024-12-20T10:30'],
    ['2024-06-15T10:30', '20 December 2024', '2024-12-20T10:30'],
    ['2024-06-15T10:30', '2024/12/20', '2024-12-20T10:30'],
    ['2024-06-15T10:30', '2024-7-4', '2024-07-04T10:30'],
    ['2024-06-15T10:30:00.000123', '2024-06-20 11:45', '2024-06-20T11:45:00.000000'],
    ['2024-06-15T10:30:00', '2024-06-20 11:45:00.000123', '2024-06-20T11:45:00.000123'],
    ['2024-06-15T17:30:00Z', '14:30', '2024-06-15T21:30:00Z'],
    ['2025-01-01T10:30:00Z', '3/9/2025', '2025-03-09T10:30:00Z'],
    ['2025-01-01T10:30:00Z', '3/9/2025 2:30', undefined],
    [Date.UTC(2024, 5, 15, 12), '2024-06-20', Date.UTC(2024, 5, 20, 12)],
  ])('in Los Angeles, %s with %s typed over it becomes %s', (previous, text, stored) => {
    const notation = createNotation({ type: 'date', locale: 'en-US', format: { timeZone: 'America/Los_Angeles' } });
    expect(read(notation, text, previous)).toBe(stored);
    expect(notation.show('2024-06-15')).toBe('6/15/2024');
  });

  test('a day typed over the second of two repeated hours is that day', () => {
    const notation = createNotation({ type: 'date', locale: 'en-AU', format: { timeZone: 'Australia/Sydney' } });
    expect(read(notation, '20/6/2025', new Date('2025-04-06T02:30+10:00'))).toEqual(new Date('2025-06-20T02:30+10:00'));
  });
});

test('with parse, the editor opens with a text that parse reads as the same value', () => {
  const notation = createNotation({
    type: 'number',
    format: (value) => `${value.toFixed(1)} kg`,
    parse: (text) => parseFloat(text),
  });
  expect([notation.toInput(2.5), notation.toInput(2.55)]).toEqual(['2.5 kg', '2.55']);
  expect([read(notation, '3 kg'), read(notation, 'heavy')]).toEqual([3, undefined]);
});
