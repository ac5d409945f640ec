/** Text that a spreadsheet would run, after any apostrophes and blanks. Full-width signs count too. */
const FORMULA_START = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** Matches every field that might get an apostrophe or quotes. Most do not, which this tells in one step. */
const MAY_NEED_CARE = /^[\s'=+\-@＝＋－＠]|["\t\r\n,;]/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. Negative numbers stay numbers. */
export function neutralise(text: string): string {
  return FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

/** Undoes `neutralise`. */
export function restore(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** One record, with its line end. */
export function formatRecord(fields: readonly string[], delimiter: string): string {
  const isOddDelimiter = delimiter !== ',' && delimiter !== ';' && delimiter !== '\t';
  const isPlain = !isOddDelimiter && !fields.some((field) => MAY_NEED_CARE.test(field));
  return `${(isPlain ? fields : fields.map((field) => formatField(field, delimiter))).join(delimiter)}\r\n`;
}

function formatField(text: string, delimiter: string): string {
  const field = neutralise(text);
  // Commas and semicolons are quoted in any CSV, because a spreadsheet may split on the one that was not meant.
  const needsQuotes = delimiter === '\t' ? /["\t\r\n]/ : /["\t\r\n,;]/;
  return needsQuotes.test(field) || field.includes(delimiter) ? `"${field.replaceAll('"', '""')}"` : field;
}

/**
 * Reads tab-separated text as spreadsheets write it. One final line end is dropped, and nothing else is trimmed.
 * It stops after `mostFields`, so that a caller can refuse a huge text without reading all of it.
 */
export function parseTabSeparated(text: string, mostFields = Infinity): string[][] {
  const records: string[][] = [[]];
  for (let at = 0, fields = 1; ; fields++) {
    const closing = closingQuote(text, at);
    const end = closing < 0 ? fieldEnd(text, at) : closing + 1;
    records
      .at(-1)!
      .push(restore(closing < 0 ? text.slice(at, end) : text.slice(at + 1, closing).replaceAll('""', '"')));
    at = end + (text.startsWith('\r\n', end) ? 2 : 1);
    if (fields >= mostFields) return records;
    if (text[end] === '\t') continue;
    if (at >= text.length) return records;
    records.push([]);
  }
}

function fieldEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && text[end] !== '\t' && text[end] !== '\r' && text[end] !== '\n') end++;
  return end;
}

/** The end of a properly quoted field, or -1 if quotes here are just text. */
function closingQuote(text: string, start: number): number {
  if (text[start] !== '"') return -1;
  let quote = text.indexOf('"', start + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote >= 0 && '\t\r\n'.includes(text[quote + 1] ?? '\n') ? quote : -1;
}
