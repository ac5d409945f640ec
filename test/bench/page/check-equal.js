export function checkEqual(what, found, expected) {
  if (found !== expected) throw new Error(`Expected ${what} to be ${expected}, but found ${found}.`);
}
