import type { Bytes } from '../../base/bytes.js';
import { encodeText, PLAIN_UTF8 } from '../../base/decoding.js';
import type { Work } from '../../base/slices.js';
import type { BinaryForm } from '../binary/binary-reader.js';
import { BinaryWriter, type BinaryOptions } from '../binary/binary-writer.js';
import { newFileEnvelope } from '../binary/format.js';
import type { State } from '../editing/state.js';
import { writeSource } from '../layout/source-writer.js';
import type { Source } from '../reading.js';
import { lineStyleFor, TextWriter } from '../text/text-writer.js';
import { ROOT, type Token } from '../text/token-index.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';

export interface SaveOptions extends BinaryOptions {
  /** Writes the data afresh, without comments, names, references or repeated keys. Text is then plain UTF-8. */
  format?: 'pretty' | 'compact' | 'binary';
}

export interface InternalSaveOptions extends SaveOptions {
  /** Text that is written afresh keeps the quotes of its values, which tell `"7"` from `7`. */
  keepsQuotes?: boolean;
}

export function* save(
  { tree, layout, history }: State,
  form: Source['form'],
  options: InternalSaveOptions,
): Work<Bytes> {
  const root = new Subtree(tree, ROOT);
  switch (options.format) {
    case undefined:
      if ('encoding' in form) return encodeText(yield* writeSource(tree, layout), form);
      return history.revision === 0 && !options.compress
        ? new Uint8Array(form.bytes)
        : yield* rewriteBinary(tree, form, options);
    case 'pretty':
    case 'compact': {
      const writer = new TextWriter(lineStyleFor({ humanReadable: options.format === 'pretty' }), {
        keepsQuotes: options.keepsQuotes,
      });
      yield* root.emitting(writer);
      return encodeText(writer.output.view().slice(), PLAIN_UTF8);
    }
    case 'binary': {
      const writer = new BinaryWriter(newFileEnvelope(), options);
      yield* root.emitting(writer);
      return writer.finish();
    }
    default:
      throw new RangeError("The format must be 'pretty', 'compact' or 'binary'");
  }
}

/** Keeps the file's version, its foreign chunks, its repeated keys and its zlib streams. */
function* rewriteBinary(tree: Tree, { envelope, streams }: BinaryForm, options: BinaryOptions): Work<Bytes> {
  const { index } = tree;
  const storedStream = (token: Token): Uint8Array | undefined =>
    index.bytes(token) === index.source ? streams.get(index.end(token)) : undefined;
  const writer = new BinaryWriter(envelope, options, storedStream);
  yield* new Subtree(tree, ROOT).emitting(writer, true);
  return writer.finish();
}
