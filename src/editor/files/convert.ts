import { encodeText, PLAIN_UTF8 } from '../../base/decoding.js';
import type { Work } from '../../base/slices.js';
import { BinaryWriter } from '../../wexpr/binary/binary-writer.js';
import { newFileEnvelope } from '../../wexpr/binary/format.js';
import type { WexprDocument } from '../../wexpr/document/document.js';
import { lineStyleFor, TextWriter } from '../../wexpr/text/text-writer.js';
import { JsonWriter } from '../json/json-writer.js';

export type CopyFormat = 'pretty' | 'compact' | 'binary' | 'json';
export type Loss = 'comments' | 'references' | 'repeatedKeys';

const EXTENSIONS = { pretty: 'wexpr', compact: 'wexpr', binary: 'bwexpr', json: 'json' };

/** `document.save({ format })` as long work, and JSON too. The document must not change during a pause. */
export function* convert({ nodes }: WexprDocument, format: CopyFormat): Work<Uint8Array> {
  const root = nodes.value(nodes.root);
  if (format === 'binary') {
    const writer = new BinaryWriter(newFileEnvelope(), {});
    yield* root.emitting(writer);
    return writer.finish();
  }
  const writer =
    format === 'json' ? new JsonWriter() : new TextWriter(lineStyleFor({ humanReadable: format === 'pretty' }));
  yield* root.emitting(writer);
  return encodeText(writer.output.view(), PLAIN_UTF8);
}

/** What the document has, or has had, that no converted copy keeps. */
export function lossesOf({ nodes, warnings }: WexprDocument): Loss[] {
  const losses: Loss[] = [];
  if (nodes.hasComments) losses.push('comments');
  if (nodes.hasReferences) losses.push('references');
  if (warnings.some(({ code }) => code === 'DuplicateKey')) losses.push('repeatedKeys');
  return losses;
}

export function nameInFormat(name: string, format: CopyFormat): string {
  return `${name.replace(/\.(b?wexpr|json)$/i, '')}.${EXTENSIONS[format]}`;
}
