import { expect, test } from 'vitest';
import { foldText } from '../../../src/base/fold.js';

test.each([
  ['Orléans', 'orleans'],
  ['Orle\u0301ans', 'ORLEANS'],
  ['STRAẞE', 'strasse'],
  ['Straße', 'STRASSE'],
  ['İstanbul', 'istanbul'],
  ['Diyarbakır', 'DIYARBAKIR'],
  ['ΟΔΟΣ', 'οδόσ'],
  ['οδός', 'ΟΔΟΣ'],
  ['Øresund Łódź Đà Nẵng', 'oresund lodz da nang'],
  ['Œuvre Ærø', 'oeuvre aero'],
  ['ＡＢＣ１２３', 'abc123'],
  ['ｶﾞｽ', 'ガス'],
  ['1\u00a0234\u202f567', '1 234 567'],
  ['O’Brien −4', "o'brien -4"],
  ['co\u00adoperate\u200f', 'cooperate'],
  ['Ёлка', 'елка'],
  ['שָׁלוֹם', 'שלום'],
  ['أَحْمَد', 'احمد'],
])('%s matches %s', (text, typed) => {
  expect(foldText(text)).toBe(foldText(typed));
});

test.each([
  ['が', 'か'],
  ['パン', 'ハン'],
  ['कुल', 'कल'],
  ['мой', 'мои'],
  ['ї', 'і'],
  ['한', '하'],
  ['ไม้', 'ไม่'],
])('%s does not contain %s', (text, typed) => {
  expect(foldText(text)).not.toContain(foldText(typed));
});
