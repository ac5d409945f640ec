import type { Alignment } from '../../engine/columns/column.js';
import { DECLARATION, escapeXml, SPREADSHEET_NAMESPACE } from './xml.js';

/** Lower numbers name the formats that are built into Excel. */
const FIRST_FORMAT_ID = 164;

const LOOKS = {
  record: 'fontId="0" fillId="0" borderId="0"',
  group: 'fontId="1" fillId="0" borderId="0"',
  header: 'fontId="1" fillId="2" borderId="1"',
  totals: 'fontId="1" fillId="2" borderId="2"',
};

export type RowKind = keyof typeof LOOKS;

export interface CellStyle {
  readonly kind: RowKind;
  /** A format code, or `undefined` for General. */
  readonly format: string | undefined;
  readonly alignment: Alignment | undefined;
  readonly indent: number;
  /** Keeps text from becoming a formula when someone edits its cell. */
  readonly isQuoted: boolean;
  /** Without it, the lines of a text run together or cover the row above. */
  readonly wraps: boolean;
}

/** Numbers the styles that cells use, and writes them out afterwards. */
export class Styles {
  readonly #formats = new Map<string, number>();
  readonly #ids = new Map<string, number>();
  readonly #entries: string[] = [];
  /** A sheet that runs from right to left does not mirror the alignment of its cells. */
  readonly #sides: Record<Alignment, string>;

  constructor(isRightToLeft: boolean) {
    const [start, end] = isRightToLeft ? ['right', 'left'] : ['left', 'right'];
    this.#sides = { start, center: 'center', end };
    this.idOf({ kind: 'record', format: undefined, alignment: undefined, indent: 0, isQuoted: false, wraps: false });
  }

  idOf({ kind, format, alignment, indent, isQuoted, wraps }: CellStyle): number {
    if (format && !this.#formats.has(format)) this.#formats.set(format, FIRST_FORMAT_ID + this.#formats.size);
    const formatId = format ? this.#formats.get(format)! : 0;
    const key = `${kind} ${formatId} ${alignment} ${indent} ${isQuoted} ${wraps}`;
    let id = this.#ids.get(key);
    if (id !== undefined) return id;
    this.#ids.set(key, (id = this.#entries.length));
    const horizontal = indent > 0 ? this.#sides.start : alignment && this.#sides[alignment];
    this.#entries.push(
      `<xf numFmtId="${formatId}" ${LOOKS[kind]} xfId="0"${isQuoted ? ' quotePrefix="1"' : ''} ` +
        'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">' +
        `<alignment horizontal="${horizontal ?? 'general'}" indent="${indent}"${wraps ? ' wrapText="1"' : ''}/></xf>`,
    );
    return id;
  }

  toXml(): string {
    const list = (name: string, entries: string[]): string =>
      entries.length > 0 ? `<${name} count="${entries.length}">${entries.join('')}</${name}>` : '';
    const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
    const fill = (type: string, colour = ''): string =>
      `<fill><patternFill patternType="${type}">${colour}</patternFill></fill>`;
    const border = (edge: string): string => `<border><${edge} style="thin"><color rgb="FF8490A3"/></${edge}></border>`;
    const formats = [...this.#formats].map(
      ([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeXml(code)}"/>`,
    );
    return [
      `${DECLARATION}<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
      list('numFmts', formats),
      list('fonts', [font(''), font('<b/>')]),
      // Excel takes the first two fills for its own, whatever they say.
      list('fills', [fill('none'), fill('gray125'), fill('solid', '<fgColor rgb="FFF0F2F5"/>')]),
      list('borders', ['<border/>', border('bottom'), border('top')]),
      list('cellStyleXfs', [`<xf numFmtId="0" ${LOOKS.record}/>`]),
      list('cellXfs', this.#entries),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}
