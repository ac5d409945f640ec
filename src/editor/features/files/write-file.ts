import type { Bytes } from '../../../base/bytes.js';
import { runInSlices, type SliceOptions, stage, type Work } from '../../../base/slices.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import { JsonWriter } from '../../../wexpr/internal.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import { FILE_TYPE } from '../../platform/disk.js';

export type CopyFormat = 'pretty' | 'compact' | 'binary' | 'json';

const EXTENSIONS = { pretty: 'wexpr', compact: 'wexpr', binary: 'bwexpr', json: 'json' };
/** Making a blob copies its bytes, which takes a while for many. */
const BYTES_PER_BLOB = 1 << 20;

export interface WrittenFile {
  readonly file: File;
  /** The revision of the document that it holds. */
  readonly revision: number;
}

/** Writes a document in slices; without a format, as it came. An edit in the meantime has it start again. */
export function writeFile(
  document: WexprDocument,
  name: string,
  options: SliceOptions & { format?: CopyFormat } = {},
): Promise<WrittenFile> {
  return runInSlices(writing(document, name, options.format), options);
}

export function nameInFormat(name: string, format: CopyFormat): string {
  return `${name.replace(/\.(b?wexpr|json[cl]?|ndjson)$/i, '')}.${EXTENSIONS[format]}`;
}

function* writing(document: WexprDocument, name: string, format?: CopyFormat): Work<WrittenFile> {
  for (;;) {
    const { revision } = document;
    const work = format === 'json' ? toJson(document) : document.saving({ format, keepsQuotes: true });
    const bytes = yield* stage(whileUnchanged(document, work), 0, 0.8);
    if (bytes) return { file: new File(yield* stage(toBlobs(bytes), 0.8, 1), name, { type: FILE_TYPE }), revision };
  }
}

function* toJson({ nodes }: WexprDocument): Work<Bytes> {
  const writer = new JsonWriter();
  yield* nodes.value(nodes.root).emitting(writer);
  writer.output.appendAscii('\n');
  return writer.output.view();
}

function* toBlobs(bytes: Bytes): Work<Blob[]> {
  const blobs: Blob[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_BLOB) {
    if (at > 0) yield at / bytes.length;
    blobs.push(new Blob([bytes.subarray(at, at + BYTES_PER_BLOB)]));
  }
  return blobs;
}
