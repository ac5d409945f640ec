import { foldText } from '../base/fold.js';
import { type Sql, sql } from './sql.js';

export type TextMatch = 'contains' | 'startsWith' | 'endsWith' | 'equals';

type Changes = readonly (readonly [from: string, to: string])[];

/** What `foldText` does. */
interface Folding {
  /** To the characters that have no decomposition. */
  readonly changes: Changes;
  /** To those of `SIMPLE_RANGES`, and a pattern for a text that has no others. */
  readonly simpleChanges: Changes;
  readonly simpleText: string;
  /** A pattern for what it removes. Its two groups hold the letter that stays when marks go. */
  readonly optional: string;
}

/** The planes of Unicode that have letters with case, marks or invisible characters. */
const PLANES = [0, 1, 14];
const [GRAVE, ACUTE, DOT_BELOW] = ['\u0300', '\u0301', '\u0323'];

/** Latin, Greek and Cyrillic without their combining marks, and punctuation. Each folds without regard to its neighbours. */
const SIMPLE_RANGES = [
  [0x80, 0x2ff],
  [0x370, 0x482],
  [0x48a, 0x52f],
  [0x1e00, 0x1eff],
  [0x2010, 0x2027],
] as const;

let folding: Folding | undefined;

/** Whether a text matches as it would in the grid, or by the application's own function. NULL for NULL. */
export function matchText(value: Sql, match: TextMatch, operand: string, foldFunction: Sql | undefined): Sql {
  const before = match === 'contains' || match === 'endsWith' ? '%' : '';
  const after = match === 'contains' || match === 'startsWith' ? '%' : '';
  if (foldFunction) {
    const wanted = sql`regexp_replace(${foldFunction}(${operand}), ${'[\\\\%_]'}, ${'\\\\\\&'}, 'g')`;
    return sql`${foldFunction}(${value}) LIKE (${before} || ${wanted} || ${after})`;
  }
  const wanted = foldText(operand);
  return sql`${foldFor(sql`(${value} COLLATE "C")`, wanted)} LIKE ${before + wanted.replace(/[\\%_]/g, '\\$&') + after}`;
}

/**
 * `foldText` in SQL. `lower` and `unaccent` have rules of their own, which differ from one database to the next, so
 * the rules are learnt from `foldText` itself. Only characters that can become part of `wanted` are changed: the rest
 * match neither before nor after.
 */
function foldFor(value: Sql, wanted: string): Sql {
  const { changes, simpleChanges, simpleText, optional } = (folding ??= learnFolding());
  const letters = new Set(wanted + wanted.normalize('NFD'));
  // A leading mark can join any letter, which then decides whether the mark is still there to be found.
  if (/^\p{M}/u.test(wanted)) for (const [, to] of changes) for (const letter of to) letters.add(letter);
  const unmarked = sql`regexp_replace(normalize(${value}, NFKD), ${optional}, ${'\\1\\2'}, 'g')`;
  // Each way is several times slower than the one before.
  return sql`(CASE
    WHEN octet_length(${value}) = length(${value}) THEN lower(${value})
    WHEN ${value} ~ ${simpleText} THEN ${applyChanges(sql`lower(${value})`, simpleChanges, letters)}
    ELSE normalize(${applyChanges(unmarked, changes, letters)}, NFC) END)`;
}

function applyChanges(value: Sql, changes: Changes, letters: ReadonlySet<string>): Sql {
  const relevant = changes.filter(([, to]) => to === '' || Array.from(to).some((letter) => letters.has(letter)));
  const single = relevant.filter(([, to]) => Array.from(to).length === 1);
  let text = sql`translate(${value}, ${single.map(([from]) => from).join('')}, ${single.map(([, to]) => to).join('')})`;
  for (const change of relevant) if (!single.includes(change)) text = sql`replace(${text}, ${change[0]}, ${change[1]})`;
  return text;
}

/** Takes about a tenth of a second, once. */
function learnFolding(): Folding {
  const characters = [...plainCharacters()];
  const rangesWhere = (test: (character: string) => boolean): string =>
    toRanges(characters.filter(test).map((character) => character.codePointAt(0)!));
  const losing = (mark: string): string => rangesWhere((base) => foldText(base + mark) === foldText(base));
  const marks = rangesWhere((character) => /\p{M}/u.test(character));
  const invisible = rangesWhere((character) => foldText(character) === '');
  const changesAmong = (some: readonly string[]): Changes =>
    some.map((character) => [character, foldText(character)] as const).filter(([from, to]) => to !== from);
  const simple = SIMPLE_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at),
  );
  return {
    changes: changesAmong(characters).filter(([, to]) => to !== ''),
    simpleChanges: changesAmong(simple.map((code) => String.fromCodePoint(code))),
    simpleText: `^[\\u0001-\\u007f${toRanges(simple)}]*$`,
    // A letter loses all its marks, or only a mark of stress, or none.
    optional: `([${losing(DOT_BELOW)}])[${marks}]+|([${losing(ACUTE)}])[${GRAVE}${ACUTE}]|[${invisible}]`,
  };
}

/** Those that NFKD leaves as they are, without the ideographs, which are many and never folded. */
function* plainCharacters(): Generator<string> {
  const isFoldable = /[^\p{Cn}\p{Co}\p{Cs}\p{Ideographic}]|\p{DI}/u;
  for (const plane of PLANES) {
    for (let code = plane * 0x10000; code < (plane + 1) * 0x10000; code++) {
      const character = String.fromCodePoint(code);
      if (isFoldable.test(character) && character.normalize('NFKD') === character) yield character;
    }
  }
}

function toRanges(codes: readonly number[]): string {
  const members = new Set(codes);
  const escape = (code: number): string => `\\U${code.toString(16).padStart(8, '0')}`;
  let ranges = '';
  for (const first of members) {
    if (members.has(first - 1)) continue;
    let last = first;
    while (members.has(last + 1)) last++;
    ranges += last > first ? `${escape(first)}-${escape(last)}` : escape(first);
  }
  return ranges;
}
