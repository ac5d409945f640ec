import type { Patch } from './patch.js';

/** A text with any mix of line ends, and how it lies in an editor where each of them is one `\n`. */
export class LineEnds {
  readonly text: string;
  /** The offset of each CRLF in `text`. */
  readonly #pairs: readonly number[];

  constructor(text: string) {
    this.text = text;
    this.#pairs = Array.from(text.matchAll(/\r\n/g), ({ index }) => index);
  }

  get shown(): string {
    return this.text.replace(/\r\n?/g, '\n');
  }

  toShown(offset: number): number {
    return offset - this.#countPairs((pair) => pair < offset);
  }

  fromShown(offset: number): number {
    return offset + this.#countPairs((pair, earlier) => pair - earlier < offset);
  }

  /** Applies patches to the shown text, given in order. New lines end as the first one does, and the others as they did. */
  patched(patches: readonly Patch[]): LineEnds {
    const lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
    const pieces: string[] = [];
    const add = (piece: string): void => {
      // Side by side, a CR and an LF would be one line end and not two.
      if (piece.startsWith('\n') && pieces.at(-1)?.endsWith('\r')) pieces.push('\n');
      if (piece !== '') pieces.push(piece);
    };
    let copied = 0;
    for (const { from, to, insert } of patches) {
      add(this.text.slice(copied, this.fromShown(from)));
      add(insert.replaceAll('\n', lineEnd));
      copied = this.fromShown(to);
    }
    add(this.text.slice(copied));
    return new LineEnds(pieces.join(''));
  }

  #countPairs(isBefore: (pair: number, earlierCount: number) => boolean): number {
    let [low, high] = [0, this.#pairs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isBefore(this.#pairs[middle]!, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
