import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'wexview/wexpr';
import { Pattern } from '../../../../src/wexpr/schema/patterns/pattern.js';
import { choices, chooser, pick, type Choose } from '../support/documents.js';
import { runs } from '../support/runs.js';
import { problemsOf, schemaOf } from './support.js';

const ATOMS = String.raw`a b a b . 😀 \. \w \W \s \n [ab] [^a] [\]a-b] [^] \p{L} \u{1F600} \uD83D\uDE00 \x61`.split(
  ' ',
);
const QUANTIFIERS = ['', '', '', '*', '+', '?', '*?', '{2}', '{0,2}', '{1,}', '{0}'];

function randomPattern(choose: Choose, depth = 0): string {
  const term = () => {
    const kind = choose(depth < 2 ? 10 : 7);
    if (kind < 6) return pick(choose, ATOMS) + pick(choose, QUANTIFIERS);
    if (kind === 6) return pick(choose, ['^', '$', '\\b', '\\B']);
    if (kind === 7) return `(?${pick(choose, ['=', '!', '<=', '<!'])}${randomPattern(choose, depth + 1)})`;
    return `(${pick(choose, ['', '?:'])}${randomPattern(choose, depth + 1)})${pick(choose, QUANTIFIERS)}`;
  };
  return Array.from({ length: 1 + choose(2) }, () => Array.from({ length: choose(4) }, term).join('')).join('|');
}

const check = (pattern: string, text: string) =>
  problemsOf(schemaOf(`Root @(type Value valueRegex ${stringify(pattern)})`), stringify(text));

it('matches what the platform’s engine matches', () => {
  const extend = (texts) => texts.flatMap((text) => ['a', 'b', '.', '\n', '😀'].map((letter) => text + letter));
  const texts = [[''], extend(['']), extend(extend([''])), extend(extend(extend(['', 'a'])))].flat();
  const property = fc.property(fc.noShrink(fc.noBias(choices)), (numbers) => {
    const source = randomPattern(chooser(numbers));
    const [ours, theirs] = [new Pattern(source), new RegExp(`^(?:${source})$`, 'u')];
    expect(
      texts.filter((text) => ours.matches(text, { steps: Infinity }) !== theirs.test(text)),
      source,
    ).toEqual([]);
  });
  fc.assert(property, runs(400));
});

it('takes needless escapes, and any alternative that covers the value', () => {
  expect([check('a\\:\\-[\\_]', 'a:-_'), check('a|ab', 'ab'), check('(?<n>a+?)', 'aa')]).toEqual([[], [], []]);
});

it.each(['\\h', 'a)(b', '[[:alpha:]]', '(?i)a', '(a)\\1', '(a{1000}){1000}', '('.repeat(200) + ')'.repeat(200)])(
  'leaves values unchecked, with a warning (%#)',
  (pattern) => {
    const schema = schemaOf(`Root @(type Value valueRegex ${stringify(pattern)})`);
    expect(schema.warnings).toMatchObject([{ message: expect.stringContaining('not checked') }]);
    expect(problemsOf(schema, 'z')).toEqual([]);
  },
);

it.each(['(a+)+', '(a|a)*', '(a*)*b', '(.*){5}x', '(?=(a+)+b).*', '((?<=a*)a?)*'])(
  'never backtracks: %s',
  (pattern) => {
    expect(check(pattern, `${'a'.repeat(100_000)}!`)).toEqual(['PatternMismatch /']);
  },
);

it('gives up, and says so, where the pattern and the value are both large', () => {
  expect(check('(a*){5000}', 'a'.repeat(10_000))).toEqual(['PatternTooCostly /']);
  expect(check('[^<>]*', 'a'.repeat(1_000_000))).toEqual([]);
});

it.each([
  ['red|green', ['red', 'green']],
  ['^(?:a\\.b|(c|d)|c)$', ['a.b', 'c', 'd']],
  ['red|gr.y', undefined],
  ['(a|b)+', undefined],
])('finds the choices of %s', (pattern, expected) => {
  expect(new Pattern(pattern).choices).toEqual(expected);
});
