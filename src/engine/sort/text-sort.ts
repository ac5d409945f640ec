import { stage, type Work } from '../../base/slices.js';
import { CHEAP_BLOCK, COSTLY_BLOCK, inBlocks } from './blocks.js';
import { mergeSort } from './merge-sort.js';
import { type ChunkedKeys, radixSort } from './radix-sort.js';

const ZERO = 48;
/** Below this many texts, learning their alphabet costs more than it saves. */
const PRESORT_FROM = 256;
/** A chunk must have room for a number's mark, its length and one digit. */
const MAX_WEIGHT_BITS = 10;
const MIN_WEIGHT_BITS = 5;
const LONGEST_PREFIX = 1000;
/** Locales whose standard order gives each printable ASCII character a place of its own, whatever stands beside it. */
const ORDERS_ASCII_SINGLY = /^(?:en|de|fr|es|it|nl|pt|pl|sv|ru|ja|ko|zh)(?:-[A-Z]\w+)*$/;

/**
 * Sorts ids in place by `texts[id]`, in exactly the order of a collator with `numeric` set; ties go by id.
 *
 * A radix sort on the weights of single characters gets the order nearly or wholly right. A merge sort with the
 * collator then has the last word, at one comparison per text where the first was right. So a language's special
 * rules (Czech "ch", German "ß") cost time, never correctness. Where no such rule can apply, only ties are compared.
 */
export function* sortByText(
  ids: Uint32Array,
  texts: readonly string[],
  ascending: boolean,
  collator: Intl.Collator,
): Work<void> {
  let doubtful: Uint8Array | undefined;
  if (ids.length >= PRESORT_FROM) {
    const start = yield* stage(commonStart(ids, texts), 0, 0);
    const weights = yield* stage(learnWeights(ids, texts, start, collator), 0, 0.1);
    const keys = weightKeys(texts, start, weights, ascending);
    const ties = new Uint8Array(ids.length);
    yield* stage(radixSort(ids, keys, ties), 0.1, 0.5);
    if (keys.areExact()) doubtful = ties;
  }
  const sign = ascending ? 1 : -1;
  const byText = (a: number, b: number): number =>
    (texts[a] === texts[b] ? 0 : sign * collator.compare(texts[a]!, texts[b]!)) || a - b;
  // In their new order the texts lie all over memory. A tight loop has many fetched at once, where each comparison
  // would wait for its own; it stores what it reads, or it would be optimised away.
  const lengths = new Uint16Array(Math.min(ids.length, COSTLY_BLOCK));
  const prefetch = (from: number, to: number): void => {
    for (let at = from; at < to; at++) if (doubtful?.[at] !== 0) lengths[at - from] = texts[ids[at]!]!.length;
  };
  yield* stage(mergeSort(ids, byText, { prefetch, doubtful }), 0.5, 1);
}

/** How many characters all the texts start with, short of any number that goes on from there. */
function* commonStart(ids: Uint32Array, texts: readonly string[]): Work<number> {
  let prefix = texts[ids[0]!]!.slice(0, LONGEST_PREFIX);
  yield* inBlocks(ids.length, CHEAP_BLOCK, (from, to) => {
    for (let at = from; at < to && prefix !== ''; at++) {
      while (!texts[ids[at]!]!.startsWith(prefix)) prefix = prefix.slice(0, -1);
    }
  });
  let { length } = prefix;
  while (length > 0 && isDigit(prefix.charCodeAt(length - 1))) length--;
  return length;
}

interface Weights {
  /** By UTF-16 code unit. Letters that differ only in case or accent share a weight; 0 means ignored. */
  readonly byCode: Uint16Array;
  readonly bits: number;
  /** Whether the collator is known to order these characters by their weights alone, ties apart. */
  readonly areExact: boolean;
}

/** Asks the collator how it orders the characters that occur. */
function* learnWeights(
  ids: Uint32Array,
  texts: readonly string[],
  start: number,
  collator: Intl.Collator,
): Work<Weights> {
  const byCode = new Uint16Array(0x10000);
  byCode[ZERO] = 1;
  yield* inBlocks(ids.length, COSTLY_BLOCK, (from, to) => {
    for (let at = from; at < to; at++) {
      const text = texts[ids[at]!]!;
      for (let index = start; index < text.length; index++) byCode[text.charCodeAt(index)] = 1;
    }
  });

  const { locale, ...options } = collator.resolvedOptions();
  const coarse = new Intl.Collator(locale, { ...options, sensitivity: 'base' } as Intl.CollatorOptions);
  const alphabet: string[] = [];
  for (let code = byCode.indexOf(1); code >= 0; code = byCode.indexOf(1, code + 1)) {
    if (code === ZERO || !isDigit(code)) alphabet.push(String.fromCharCode(code));
  }
  const isAscii = /^[ -~]*$/.test(texts[ids[0]!]!.slice(0, start) + alphabet.join(''));
  const areExact = isAscii && ORDERS_ASCII_SINGLY.test(locale) && options.collation === 'default';
  let weight = 0;
  let previous = '';
  for (const character of alphabet.sort(coarse.compare)) {
    if (coarse.compare(previous, character) !== 0) weight++;
    byCode[character.charCodeAt(0)] = weight;
    previous = character;
  }
  return { byCode, bits: Math.max(MIN_WEIGHT_BITS, 32 - Math.clz32(weight)), areExact };
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** Spells a text as weights, and a run of digits as a mark, its length and its digits, so that 9 precedes 10. */
function weightKeys(
  texts: readonly string[],
  start: number,
  { byCode, bits, areExact }: Weights,
  ascending: boolean,
): ChunkedKeys & { areExact(): boolean } {
  const slots = Math.floor(32 / bits);
  const slotMask = (1 << bits) - 1;
  const direction = ascending ? 0 : -1;
  const spellsNumbers = bits <= MAX_WEIGHT_BITS;
  const cursors = new Uint32Array(texts.length).fill(start);
  let longestNumber = 0;

  function chunk(id: number): number {
    const text = texts[id]!;
    let at = cursors[id]!;
    let packed = 0;
    let free = slots;
    while (free > 0 && at < text.length) {
      const code = text.charCodeAt(at);
      if (!isDigit(code) || !spellsNumbers) {
        const weight = byCode[isDigit(code) ? ZERO : code]!;
        if (weight > 0) packed |= weight << (--free * bits);
        at++;
      } else if (at > 0 && isDigit(text.charCodeAt(at - 1))) {
        packed |= (code - ZERO + 1) << (--free * bits);
        at++;
      } else {
        packed |= byCode[ZERO]! << (--free * bits);
        if (free < 2) {
          // No room for the rest: the next chunk starts this number again. The last slot says that more follows.
          packed |= free;
          break;
        }
        let end = at + 1;
        while (end < text.length && isDigit(text.charCodeAt(end))) end++;
        while (at < end - 1 && text.charCodeAt(at) === ZERO) at++;
        longestNumber = Math.max(longestNumber, end - at);
        packed |= Math.min(end - at, slotMask) << (--free * bits);
        packed |= (text.charCodeAt(at++) - ZERO + 1) << (--free * bits);
      }
    }
    cursors[id] = at;
    return packed ^ direction;
  }

  return {
    chunk,
    isLast: (packed) => ((packed ^ direction) & slotMask) === 0,
    areExact: () => areExact && longestNumber <= slotMask,
  };
}
