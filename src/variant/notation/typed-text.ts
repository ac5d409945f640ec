import { foldText } from '../../base/fold.js';

const DIGIT = /\p{Nd}/u;

/** Folds text as `foldText` does, with the digits and signs of every script in their ASCII forms. */
export function foldTyped(text: string): string {
  // Folding would turn 10³ into 103.
  return foldText(text.replace(/\p{No}/gu, '?'))
    .replace(/[^\P{Nd}0-9]/gu, asciiDigit)
    .replace(/[٫٬٪،]/g, (sign) => '.,%,'.charAt('٫٬٪،'.indexOf(sign)))
    .trim();
}

/** Unicode keeps each script's digits together, from zero up. */
function asciiDigit(digit: string): string {
  let value = 0;
  while (DIGIT.test(String.fromCodePoint(digit.codePointAt(0)! - value - 1))) value++;
  return String(value % 10);
}
