/** A seeded source of numbers in [0, 1), so that every grid and every run gets the same data. */
export function createRandom(seed) {
  let state = seed;
  const next = () => {
    // A counter through MurmurHash3's finaliser.
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, pick: (choices) => choices[below(choices.length)] };
}
