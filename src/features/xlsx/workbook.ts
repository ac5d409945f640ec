import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { Work } from '../../base/slices.js';
import type { FeatureHost, SummaryRow } from '../../controls/feature/feature.js';
import type { XlsxOptions } from './options.js';
import { sheetXml } from './sheet.js';
import { SheetRows } from './sheet-rows.js';
import { Styles } from './styles.js';
import { DECLARATION, escapeXml, SPREADSHEET_NAMESPACE } from './xml.js';

/** How often an export starts again because rows moved under it. */
const ATTEMPTS = 3;
/** This much XML is compressed between two pauses. */
const CHUNK_CHARACTERS = 65_536;
/** A zip file records sizes in 32 bits. */
const MOST_BYTES = 2 ** 32 - 1;
const LONGEST_SHEET_NAME = 31;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export async function exportWorkbook<Item>(host: FeatureHost<Item>, options: XlsxOptions): Promise<Blob> {
  const { tree, jobs, query } = host;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await jobs.wait(query.finished());
    const summary = options.selectedOnly ? undefined : await host.summaryRow();
    const { model } = tree;
    const work = writeWorkbook(host, options, summary);
    const workbook = await host.call(() => jobs.run(host.strings().exporting, work, { signal: options.signal }));
    if (workbook) return workbook;
    if (workbook === undefined || tree.model !== model)
      throw new DOMException('The export was cancelled.', 'AbortError');
  }
  throw new Error('Rows kept moving during the export. Pause the updates, or clear the sort, and export again.');
}

/** Gives `null` if rows moved during a pause, since some would be missed and others repeated. */
function* writeWorkbook<Item>(
  host: FeatureHost<Item>,
  options: XlsxOptions,
  summary: SummaryRow<Item> | undefined,
): Work<Blob | null> {
  const { version } = host.tree;
  const rows = new SheetRows(host, options, summary);
  const scroller = host.scroller();
  const isRightToLeft = !!scroller && getComputedStyle(scroller).direction === 'rtl';
  const styles = new Styles(isRightToLeft);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const open = (name: string): ZipDeflate => {
    // Higher levels take much longer and save little.
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    return file;
  };
  for (const [name, xml] of packageFiles(options.sheetName)) open(name).push(strToU8(DECLARATION + xml), true);

  const sheet = open('xl/worksheets/sheet1.xml');
  let [waiting, pieces, bytes] = ['', 0, 0];
  for (const piece of sheetXml(rows, styles, isRightToLeft)) {
    waiting += piece;
    pieces++;
    if (waiting.length < CHUNK_CHARACTERS) continue;
    const chunk = strToU8(waiting);
    bytes += chunk.length;
    if (bytes > MOST_BYTES - 3 * CHUNK_CHARACTERS)
      throw new RangeError('The sheet would exceed 4 GB. Export less of it.');
    sheet.push(chunk);
    waiting = '';
    const fraction = pieces / (rows.count + 2);
    options.onProgress?.(fraction);
    yield fraction;
    if (host.tree.version !== version) return null;
  }
  sheet.push(strToU8(waiting), true);
  open('xl/styles.xml').push(strToU8(styles.toXml()), true);
  zip.end();
  options.onProgress?.(1);
  return new Blob(chunks, { type: `${MEDIA_TYPE}.sheet` });
}

/** The files that tie the sheet and its styles into a workbook. */
function packageFiles(sheetName = ''): [name: string, xml: string][] {
  const override = (file: string, type: string): string =>
    `<Override PartName="/xl/${file}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`;
  const relationships = (targets: Record<string, string>): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
      .map(([type, file], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${file}"/>`)
      .join('')}</Relationships>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('workbook.xml', 'sheet.main'),
    override('worksheets/sheet1.xml', 'worksheet'),
    override('styles.xml', 'styles'),
  ];
  const sheet = `<sheet name="${escapeXml(allowedName(sheetName))}" sheetId="1" r:id="rId1"/>`;
  const content = `<bookViews><workbookView/></bookViews><sheets>${sheet}</sheets>`;
  return [
    ['[Content_Types].xml', `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`],
    ['_rels/.rels', relationships({ officeDocument: 'xl/workbook.xml' })],
    ['xl/workbook.xml', `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">${content}</workbook>`],
    ['xl/_rels/workbook.xml.rels', relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' })],
  ];
}

function allowedName(wanted: string): string {
  const name = wanted
    .slice(0, LONGEST_SHEET_NAME)
    .replace(/[\\/?*[\]:\p{Cc}\p{Cs}]/gu, ' ')
    .replace(/^[' ]+|[' ]+$/g, '');
  // Excel keeps that name for itself.
  return /^history$/i.test(name) ? `${name} 1` : name || 'Sheet1';
}
