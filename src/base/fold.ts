const BEYOND_ASCII = /[^\0-\x7f]/;

/**
 * Marks that people leave out when they type: any on Latin, Greek, Hebrew and Arabic letters, the dots of Russian ё and
 * stress on Cyrillic vowels, the Arabic stretching line, and invisible characters. Elsewhere a mark makes another
 * letter, as in й, が and कि.
 */
const OPTIONAL_MARKS = /([\p{sc=Latn}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}е])\p{M}+|([аиоуыэюя])[\u0300\u0301]|[\p{DI}ـ]/gu;

/** Characters that Unicode does not decompose, with what people type for them. */
const TYPED_AS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  ı: 'i',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  ʼ: "'",
  '“': '"',
  '”': '"',
  '„': '"',
  '‐': '-',
  '‒': '-',
  '–': '-',
  '—': '-',
  '−': '-',
};
const REPLACED = new RegExp(`[${Object.keys(TYPED_AS).join('')}]`, 'g');

/**
 * The form in which texts are matched: without case, accents, width or special spaces, so that `orleans` is found in
 * `Orléans` and `strasse` in `STRAẞE`. Fold both sides. The length may change, so positions do not carry over.
 */
export function foldText(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '$1$2')
    .replace(REPLACED, (character) => TYPED_AS[character] ?? character)
    .normalize('NFC');
}
