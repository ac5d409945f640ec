/** Replaces one range of a text. */
export interface Patch {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** The shortest patch that turns one text into another. Linear. */
export function patchBetween(before: string, after: string): Patch {
  const shorter = Math.min(before.length, after.length);
  let [from, tail] = [0, 0];
  while (from < shorter && before[from] === after[from]) from++;
  while (from + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

export function applyPatch(text: string, { from, to, insert }: Patch): string {
  return text.slice(0, from) + insert + text.slice(to);
}

/** A text with the changes of two versions of it, or `undefined` unless a line break stands between those changes. */
export function mergeVersions(base: string, one: string, other: string): string | undefined {
  const [first, second] = [patchBetween(base, one), patchBetween(base, other)].sort((a, b) => a.from - b.from);
  const areApart = /[\r\n]/.test(base.slice(first!.to, second!.from));
  return areApart ? applyPatch(applyPatch(base, second!), first!) : undefined;
}
