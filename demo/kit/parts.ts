import bolt from './icons/bolt.svg';
import bracket from './icons/bracket.svg';
import gear from './icons/gear.svg';
import nut from './icons/nut.svg';
import spring from './icons/spring.svg';
import washer from './icons/washer.svg';

// A catalogue of machine parts without an end. Each fact is worked out from the part's index, so nothing is stored.

export const KINDS = ['Bolt', 'Nut', 'Washer', 'Gear', 'Spring', 'Bracket'];
/** In the order of `KINDS`. */
export const KIND_ICONS = [bolt, nut, washer, gear, spring, bracket];
export const MATERIALS = ['Aluminium', 'Brass', 'Bronze', 'Nylon', 'Stainless steel', 'Steel', 'Titanium'];
export const GRADES = ['Light', 'Heavy', 'Fine', 'Coarse', 'Plain', 'Coated', 'Marine', 'Micro'];

/** A number below `limit` that looks random, and is always the same for one part and one `fact`. */
function draw(part: number, fact: number, limit: number): number {
  let bits = Math.imul(part + 1, 0x9e3779b1) ^ Math.imul(fact, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
  return ((bits ^ (bits >>> 16)) >>> 0) % limit;
}

/** An index into `KINDS`. */
export const kindOf = (part: number): number => draw(part, 1, KINDS.length);
export const nameOf = (part: number): string =>
  `${GRADES[draw(part, 2, GRADES.length)]!} ${KINDS[kindOf(part)]!.toLowerCase()} M${3 + draw(part, 3, 60)}`;
export const materialOf = (part: number): string => MATERIALS[draw(part, 4, MATERIALS.length)]!;
export const binOf = (part: number): string => `${'ABCDEFGH'.charAt(draw(part, 5, 8))}-${10 + draw(part, 6, 90)}`;
export const stockOf = (part: number): number => draw(part, 7, 5000);
export const priceOf = (part: number): number => (5 + draw(part, 8, 9995)) / 100;
