import { foldText } from '../base/fold.js';
import { type Sql, sql } from './sql.js';

export type TextMatch = 'contains' | 'startsWith' | 'endsWith' | 'equals';

/** What `foldText` does to single characters that have no decomposition. */
interface Folding {
  /** Those that it turns into something else. */
  readonly changes: ReadonlyMap<string, string>;
  /** A pattern for what it removes. Its two groups hold the letter that stays when marks go. */
  readonly optional: string;
}

/** The planes of Unicode that have letters with case, marks or invisible characters. */
const PLANES = [0, 1, 14];
const [GRAVE, ACUTE, DOT_BELOW] = ['\u0300', '\u0301', '\u0323'];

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
  const { changes, optional } = (folding ??= learnFolding());
  const letters = new Set(wanted.normalize('NFD'));
  const relevant = [...changes].filter(([, folded]) => Array.from(folded).some((letter) => letters.has(letter)));
  let text = sql`regexp_replace(normalize(${value}, NFKD), ${optional}, ${'\\1\\2'}, 'g')`;
  const single = relevant.filter(([, folded]) => Array.from(folded).length === 1);
  text = sql`translate(${text}, ${single.map(([from]) => from).join('')}, ${single.map(([, to]) => to).join('')})`;
  for (const change of relevant) if (!single.includes(change)) text = sql`replace(${text}, ${change[0]}, ${change[1]})`;
  return sql`(CASE WHEN octet_length(${value}) = length(${value}) THEN lower(${value}) ELSE normalize(${text}, NFC) END)`;
}

/** Takes about a tenth of a second, once. */
function learnFolding(): Folding {
  const characters = [...plainCharacters()];
  const rangesWhere = (test: (character: string) => boolean): string =>
    toRanges(characters.filter(test).map((character) => character.codePointAt(0)!));
  const losing = (mark: string): string => rangesWhere((base) => foldText(base + mark) === foldText(base));
  const marks = rangesWhere((character) => /\p{M}/u.test(character));
  const invisible = rangesWhere((character) => foldText(character) === '');
  const folded = characters.map((character) => [character, foldText(character)] as const);
  return {
    changes: new Map(folded.filter(([from, to]) => to !== from && to !== '')),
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
