import { foldText } from '../../base/fold.js';

export interface TextRange {
  readonly from: number;
  readonly to: number;
}

/** A run of ASCII, whose length folding keeps, or one character with its marks. */
const PIECE = /([\0-\x7f]+)(?!\p{M})|[^]\p{M}*/gu;

/**
 * Where a text holds a query: whatever the case and accents, or with `isExact` only as it is spelled. A match takes
 * whole characters, so `ss` is found in `ß` and `s` is not. Linear.
 */
export function findMatches(text: string, query: string, isExact = false): TextRange[] {
  const wanted = isExact ? query : foldText(query);
  if (wanted === '') return [];
  const { folded, offsets } = isExact || /^[\0-\x7f]*$/.test(text) ? foldSimply(text, isExact) : foldWithOffsets(text);
  const matches: TextRange[] = [];
  for (let at = folded.indexOf(wanted); at >= 0;) {
    const end = at + wanted.length;
    const [from, to] = offsets ? [offsets[at]!, offsets[end]!] : [at, end];
    const isWhole = from >= 0 && to >= 0;
    if (isWhole) matches.push({ from, to });
    at = folded.indexOf(wanted, isWhole ? end : at + 1);
  }
  return matches;
}

/** The replacement is put in as it is: no character of it has a special meaning. */
export function replaceMatches(text: string, matches: readonly TextRange[], replacement: string): string {
  const kept = matches.map(({ from }, index) => text.slice(matches[index - 1]?.to ?? 0, from));
  return [...kept, text.slice(matches.at(-1)?.to ?? 0)].join(replacement);
}

interface Folded {
  readonly folded: string;
  /** By offset in `folded`, the offset in the text, or -1 inside a character. Missing if they are the same. */
  readonly offsets?: readonly number[];
}

function foldSimply(text: string, isExact: boolean): Folded {
  return { folded: isExact ? text : text.toLowerCase() };
}

function foldWithOffsets(text: string): Folded {
  const pieces: string[] = [];
  const offsets: number[] = [];
  for (const { 0: piece, 1: ascii, index } of text.matchAll(PIECE)) {
    const folded = foldText(piece);
    pieces.push(folded);
    for (let at = 0; at < folded.length; at++) offsets.push(ascii || at === 0 ? index + at : -1);
  }
  offsets.push(text.length);
  return { folded: pieces.join(''), offsets };
}
