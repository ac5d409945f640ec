import { foldText } from '../base/fold.js';
import { type Sql, sql } from './sql.js';

export type TextMatch = 'contains' | 'startsWith' | 'endsWith' | 'equals';

/** What `foldText` does, as far as SQL needs to know. */
interface Folding {
  /** A pattern for a text whose characters each fold to one character, whatever their neighbours. */
  readonly simpleText: string;
  /** Those characters, by what they fold to. */
  readonly spellings: ReadonlyMap<string, readonly string[]>;
  /** For any other text, once decomposed: a pattern for what goes, whose two groups hold the letter that stays. */
  readonly optional: string;
  /** And the characters that then change. */
  readonly changes: readonly (readonly [from: string, to: string])[];
}

/** The planes of Unicode that have letters with case, marks or invisible characters. */
const PLANES = [0, 1, 14];
/** Latin, Greek and Cyrillic without their combining marks, and punctuation. */
const COMMON_RANGES = [
  [0x1, 0x2ff],
  [0x370, 0x482],
  [0x48a, 0x52f],
  [0x1e00, 0x1eff],
  [0x2010, 0x2027],
] as const;
const [GRAVE, ACUTE, DOT_BELOW] = ['\u0300', '\u0301', '\u0323'];

let learnt: Folding | undefined;

/**
 * Whether a text matches as it would in the grid, or else by the application's own function. NULL for NULL.
 * `lower` and `unaccent` differ from one database to the next, so the rules are learnt from `foldText` itself.
 */
export function matchText(text: Sql, match: TextMatch, operand: string, foldFunction: Sql | undefined): Sql {
  const before = match === 'contains' || match === 'endsWith' ? '%' : '';
  const after = match === 'contains' || match === 'startsWith' ? '%' : '';
  if (foldFunction) {
    const escaped = sql`regexp_replace(${foldFunction}(${operand}), ${'[\\\\%_]'}, ${'\\\\\\&'}, 'g')`;
    return sql`${foldFunction}(${text}) LIKE (${before} || ${escaped} || ${after})`;
  }
  const folding = (learnt ??= learnFolding());
  const value = sql`(${text} COLLATE "C")`;
  const wanted = foldText(operand);
  const likePattern = sql`${before + wanted.replace(/[\\%_]/g, '\\$&') + after}`;
  const letters = Array.from(wanted, (letter) => `[${toRanges(folding.spellings.get(letter) ?? ['\0'])}]`);
  // Each way is slower than the one before.
  return sql`(CASE
    WHEN octet_length(${value}) = length(${value}) THEN lower(${value}) LIKE ${likePattern}
    WHEN ${value} ~ ${folding.simpleText} THEN ${value} ~ ${(before ? '' : '^') + letters.join('') + (after ? '' : '$')}
    ELSE ${foldFor(value, wanted, folding)} LIKE ${likePattern} END)`;
}

/** `foldText` in SQL. Only characters that can become part of `wanted` are changed: the rest match neither way. */
function foldFor(value: Sql, wanted: string, { optional, changes }: Folding): Sql {
  const letters = new Set(wanted.normalize('NFD'));
  // A leading mark can join any letter, which then decides whether the mark is still there to be found.
  const relevant = /^\p{M}/u.test(wanted)
    ? changes
    : changes.filter(([, to]) => Array.from(to).some((letter) => letters.has(letter)));
  const single = relevant.filter(([, to]) => isOneCharacter(to));
  const [froms, tos] = [single.map(([from]) => from).join(''), single.map(([, to]) => to).join('')];
  let text = sql`translate(regexp_replace(normalize(${value}, NFKD), ${optional}, ${'\\1\\2'}, 'g'), ${froms}, ${tos})`;
  for (const [from, to] of relevant) if (!isOneCharacter(to)) text = sql`replace(${text}, ${from}, ${to})`;
  return sql`normalize(${text}, NFC)`;
}

/** Takes about a tenth of a second, once. */
function learnFolding(): Folding {
  const spellings = new Map<string, string[]>();
  for (const character of COMMON_RANGES.flatMap(([first, last]) => charactersFrom(first, last))) {
    const folded = foldText(character);
    if (isOneCharacter(folded)) spellings.set(folded, [...(spellings.get(folded) ?? []), character]);
  }

  // Ideographs are many, and never folded.
  const isFoldable = /[^\p{Cn}\p{Co}\p{Cs}\p{Ideographic}]|\p{DI}/u;
  const plain = PLANES.flatMap((plane) => charactersFrom(plane * 0x10000, plane * 0x10000 + 0xffff)).filter(
    (character) => isFoldable.test(character) && character.normalize('NFKD') === character,
  );
  const losing = (mark: string): string => toRanges(plain.filter((base) => foldText(base + mark) === foldText(base)));
  const marks = toRanges(plain.filter((character) => /\p{M}/u.test(character)));
  const invisible = toRanges(plain.filter((character) => foldText(character) === ''));
  return {
    simpleText: `^[${toRanges([...spellings.values()].flat())}]*$`,
    spellings,
    // A letter loses all its marks, or only a mark of stress, or none.
    optional: `([${losing(DOT_BELOW)}])[${marks}]+|([${losing(ACUTE)}])[${GRAVE}${ACUTE}]|[${invisible}]`,
    changes: plain.map((from) => [from, foldText(from)] as const).filter(([from, to]) => to !== from && to !== ''),
  };
}

function charactersFrom(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset));
}

function isOneCharacter(text: string): boolean {
  return /^.$/su.test(text);
}

/** The inside of a bracket expression, in which every character is escaped. */
function toRanges(characters: readonly string[]): string {
  const codes = new Set(characters.map((character) => character.codePointAt(0)!));
  const escape = (code: number): string => `\\U${code.toString(16).padStart(8, '0')}`;
  let ranges = '';
  for (const first of codes) {
    if (codes.has(first - 1)) continue;
    let last = first;
    while (codes.has(last + 1)) last++;
    ranges += last > first ? `${escape(first)}-${escape(last)}` : escape(first);
  }
  return ranges;
}
