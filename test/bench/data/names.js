const PLAIN = 'abcdefghijklmnopqrstuvwxyz';
const ACCENTED = `${PLAIN}àáâäåçèéêëíîïñóôöøúüßłšž`;
const STEMS = ['Scan', 'Take', 'frame', 'Chapter', 'build', 'Track'];

/** Six to fourteen letters, the first a capital in half of them, so that code-point order is not the right order. */
function word(random, letters) {
  const codes = new Array(6 + random.below(9));
  for (let at = 0; at < codes.length; at++) codes[at] = letters.charCodeAt(random.below(letters.length));
  if (random.below(2) === 0) codes[0] = String.fromCharCode(codes[0]).toUpperCase().charCodeAt(0);
  return String.fromCharCode(...codes);
}

/** The kinds of text to sort. `join` gives a flat string; `+` would leave the flattening to the timed sort. */
export const NAME_KINDS = {
  random: (random) => word(random, PLAIN),
  accented: (random) => word(random, ACCENTED),
  numbered: (random) => [random.pick(STEMS), random.below(5000), 'part', random.below(300)].join(' '),
  prefixed: (random) => ['archive/projects/shared/textures/environment', word(random, PLAIN)].join('/'),
};
