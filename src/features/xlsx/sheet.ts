import type { SheetValue } from './cell-values.js';
import type { SheetRow, SheetRows } from './sheet-rows.js';
import type { Styles } from './styles.js';
import { DECLARATION, escapeXml, SPREADSHEET_NAMESPACE } from './xml.js';

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const MOST_CHARACTERS = 32_767;
const DEEPEST_OUTLINE = 7;
const DEEPEST_INDENT = 250;
/** A width counts digits of the default font. */
const PIXELS_PER_DIGIT = 7;
const WIDEST_COLUMN = 255;
/** In points. */
const LINE_HEIGHT = 15;
const TALLEST_ROW = 409;
const MEASURED_ROWS = 200;
/** LibreOffice shows a boolean without a format as 1 or 0. */
const BOOLEAN_FORMAT = '"TRUE";"TRUE";"FALSE"';

/** The XML of a worksheet, a row at a time. Throws a `RangeError` for what Excel could not open. */
export function* sheetXml<Item>(rows: SheetRows<Item>, styles: Styles, isRightToLeft: boolean): Generator<string> {
  const { columns, count, expander } = rows;
  if (count > MOST_ROWS) {
    throw new RangeError(
      `An Excel sheet holds ${MOST_ROWS} rows, titles and totals included, not ${count}. Filter the rows, or export CSV.`,
    );
  }
  if (columns.length > MOST_COLUMNS) {
    throw new RangeError(`An Excel sheet holds ${MOST_COLUMNS} columns, not ${columns.length}.`);
  }
  yield `${DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">${layoutXml(rows, isRightToLeft)}<sheetData>`;

  const letters = columns.map((_, at) => columnLetters(at));
  let number = 0;
  const cellXml = ({ kind, depth }: SheetRow, value: SheetValue, at: number): string => {
    const { spec, renderer } = columns[at]!.column;
    if (value === '' && (kind === 'record' || kind === 'group')) return '';
    const style = styles.idOf({
      kind,
      format: typeof value === 'object' ? value.format : typeof value === 'boolean' ? BOOLEAN_FORMAT : undefined,
      alignment: spec.alignment ?? (renderer.showsNumbers ? 'end' : 'start'),
      indent: at === expander ? Math.min(depth, DEEPEST_INDENT) : 0,
      isQuoted: typeof value === 'string' && /^[=+@-]/.test(value),
      wraps: typeof value === 'string' && value.includes('\n'),
    });
    const start = `<c r="${letters[at]}${number}"${style > 0 ? ` s="${style}"` : ''}`;
    if (typeof value === 'object') return `${start}><v>${value.number}</v></c>`;
    if (typeof value === 'boolean') return `${start} t="b"><v>${Number(value)}</v></c>`;
    if (value === '') return `${start}/>`;
    if (value.length > MOST_CHARACTERS) {
      throw new RangeError(
        `An Excel cell holds ${MOST_CHARACTERS} characters, but ${letters[at]}${number} in “${spec.title}” would have ` +
          `${value.length}. Leave that column out, or export CSV.`,
      );
    }
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeXml(value)}</t></is></c>`;
  };
  for (const row of rows) {
    const level = row.depth > 0 ? ` outlineLevel="${Math.min(row.depth, DEEPEST_OUTLINE)}"` : '';
    number++;
    yield `<row r="${number}"${level}${heightOf(row)}>${row.values.map((value, at) => cellXml(row, value, at)).join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

/** The attribute for a row with several lines of text, since LibreOffice does not work its height out. */
function heightOf({ values }: SheetRow): string {
  let lines = 1;
  for (const value of values) {
    if (typeof value === 'string' && value.includes('\n')) lines = Math.max(lines, value.split('\n').length);
  }
  return lines > 1 ? ` ht="${Math.min(lines * LINE_HEIGHT, TALLEST_ROW)}"` : '';
}

function layoutXml<Item>(rows: SheetRows<Item>, isRightToLeft: boolean): string {
  const { columns, count, header } = rows;
  const across = Math.max(
    0,
    columns.findIndex(({ column }) => column.pinned !== 'start'),
  );
  const down = header ? 1 : 0;
  const activePane = across === 0 ? 'bottomLeft' : down === 0 ? 'topRight' : 'bottomRight';
  const split = `xSplit="${across}" ySplit="${down}" topLeftCell="${columnLetters(across)}${down + 1}"`;
  const widths = widthsOf(rows).map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  return [
    // A parent stands above its children.
    '<sheetPr><outlinePr summaryBelow="0"/></sheetPr>',
    `<dimension ref="A1:${columnLetters(Math.max(columns.length - 1, 0))}${Math.max(count, 1)}"/>`,
    `<sheetViews><sheetView workbookViewId="0" rightToLeft="${Number(isRightToLeft)}">`,
    across + down > 0 ? `<pane ${split} activePane="${activePane}" state="frozen"/>` : '',
    '</sheetView></sheetViews>',
    `<sheetFormatPr defaultRowHeight="${LINE_HEIGHT}" outlineLevelRow="${Math.min(rows.depth, DEEPEST_OUTLINE)}"/>`,
    widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '',
  ].join('');
}

/** The view's widths, or more where the first rows or the totals have a number that would be cut or shown as ####. */
function widthsOf<Item>(rows: SheetRows<Item>): number[] {
  const widths = rows.columns.map(({ column }) => column.width / PIXELS_PER_DIGIT);
  const measure = ({ kind, values }: SheetRow): void =>
    values.forEach((value, at) => {
      if (typeof value === 'object' && value.format)
        widths[at] = Math.max(widths[at]!, lengthOf(value.number, value.format));
      // One that is too long for Excel is text, and would lose its first digits unseen.
      else if (typeof value === 'string' && kind === 'record' && rows.columns[at]!.column.renderer.showsNumbers)
        widths[at] = Math.max(widths[at]!, value.length + 2);
    });
  let measured = 0;
  for (const row of rows) {
    measure(row);
    if (++measured === MEASURED_ROWS) break;
  }
  if (rows.totals) measure(rows.totals);
  return widths.map((width) => Math.min(Math.ceil(width), WIDEST_COLUMN));
}

/** An estimate, on the generous side. */
function lengthOf(number: number, format: string): number {
  const shown = format.split(';')[0]!.replaceAll('"', '');
  if (!/[#0]/.test(shown.replace(/s\.0+/, ''))) return shown.replace(/mmmm|dddd/g, 'September').length + 2;
  const digits = Math.min(Math.abs(shown.includes('%') ? number * 100 : number).toFixed(0).length, 21);
  const decimals = /\.(\d+)$/.exec(String(number))?.[1]!.length ?? 0;
  const rest = shown.replace(/[#,]*0/, '').replace(/#+/, (optional) => optional.slice(0, decimals));
  return (digits * 4) / 3 + rest.length + 2;
}

/** A, B, … Z, AA, AB and so on. */
function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
