import { type Bytes, concatBytes, fromUtf8, startsWith, toUtf8 } from './bytes.js';
import { stage, type Work } from './slices.js';
import { findInvalidUtf16, findInvalidUtf8, findLoneSurrogate } from './unicode.js';

/** How a text was stored. */
export interface TextForm {
  /** `utf-8`, `utf-16le`, `utf-16be`, or the standard name of a legacy code page. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
}

export interface DecodedText {
  /** Well-formed UTF-8 without a byte-order mark. A view of the input, not a copy, when that was UTF-8. */
  readonly bytes: Uint8Array;
  readonly form: TextForm;
}

export interface DecodeOptions {
  /** The encoding of the bytes, by any label that `TextDecoder` knows. A byte-order mark overrules it. */
  encoding?: string;
  /** The encoding to assume for bytes that have no mark and turn out not to be UTF-8. */
  fallbackEncoding?: string;
}

/** Input that is not text in the encoding it was read in. */
export class DecodingError extends Error {
  /** The text as UTF-8, well-formed up to `offset`. With `offset`, this is what `Locator` needs. */
  readonly bytes: Uint8Array;
  readonly offset: number;

  constructor(message: string, bytes: Uint8Array, offset = bytes.length) {
    super(message);
    this.bytes = bytes;
    this.offset = offset;
  }
}

export const PLAIN_UTF8: TextForm = { encoding: 'utf-8', byteOrderMark: false };

const MARKS: Record<string, readonly number[]> = {
  // UTF-32 comes first because its little-endian mark starts with that of UTF-16.
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE_BYTES = 512;
const STEP_BYTES = 1 << 18;

/**
 * Turns a string, or bytes in any form that editors save, into UTF-8. Linear; run it with `runToEnd` or `runInSlices`.
 * Throws a `DecodingError` rather than replace a character, and a `RangeError` for an unknown encoding label.
 */
export function* decodeText(input: string | Uint8Array, options: DecodeOptions = {}): Work<DecodedText> {
  if (typeof input === 'string') return decodeString(input);
  const form = detectForm(input, options.encoding);
  const markLength = form.byteOrderMark ? MARKS[form.encoding]!.length : 0;
  // A plain view, because Node's Buffer is a subclass whose `slice` does not copy.
  const bytes = new Uint8Array(input.buffer, input.byteOffset + markLength, input.length - markLength);
  if (form.encoding !== 'utf-8') return { bytes: yield* decodeOther(bytes, form.encoding), form };

  const invalid = yield* findInvalidUtf8(bytes);
  if (invalid < 0) return { bytes, form };
  if (options.fallbackEncoding !== undefined && options.encoding === undefined && !form.byteOrderMark) {
    return yield* stage(decodeText(bytes, { encoding: options.fallbackEncoding }), invalid / bytes.length, 1);
  }
  const byte = bytes[invalid]!.toString(16).toUpperCase();
  const hint = "If the file uses a legacy code page, name it in the encoding option, such as 'windows-1252'";
  throw new DecodingError(`The byte 0x${byte} is not valid UTF-8. ${hint}`, bytes, invalid);
}

/**
 * The way back: stores UTF-8 bytes in the given form. Text that came in a legacy code page stays UTF-8.
 * Adds a byte-order mark where the bytes would otherwise be read back as another encoding.
 */
export function encodeText(utf8: Bytes, form: TextForm): Bytes {
  const encoding = isLegacy(form) ? 'utf-8' : form.encoding;
  const bytes = encoding === 'utf-8' ? utf8 : toUtf16(utf8, encoding === 'utf-16le');
  const guess = detectForm(bytes);
  const marked = form.byteOrderMark || guess.byteOrderMark || guess.encoding !== encoding;
  return marked ? concatBytes([Uint8Array.from(MARKS[encoding]!), bytes]) : bytes;
}

/** True for a code page, which `encodeText` does not write. */
export function isLegacy(form: TextForm): boolean {
  return !form.encoding.startsWith('utf-');
}

function decodeString(input: string): DecodedText {
  const byteOrderMark = input.startsWith('\ufeff');
  const text = byteOrderMark ? input.slice(1) : input;
  const invalid = findLoneSurrogate(text);
  if (invalid >= 0) throw new DecodingError('The text holds half of a surrogate pair', toUtf8(text.slice(0, invalid)));
  return { bytes: toUtf8(text), form: { encoding: 'utf-8', byteOrderMark } };
}

function detectForm(bytes: Uint8Array, label?: string): TextForm {
  const named = label === undefined ? undefined : new TextDecoder(label).encoding;
  const marked = Object.keys(MARKS).find((encoding) => startsWith(bytes, MARKS[encoding]!));
  return { encoding: marked ?? named ?? guessUnmarked(bytes), byteOrderMark: marked !== undefined };
}

/** UTF-8 text has next to no zero bytes; UTF-16 has one in every ASCII character, always on the same side. */
function guessUnmarked(bytes: Uint8Array): string {
  if (bytes.length < 2 || hasOneByteDelimiters(bytes)) return 'utf-8';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  let lean = 0;
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) lean += at % 2 === 1 ? 1 : -1;
  const opensWithAscii = sample[0] === 0 || sample[1] === 0;
  if (lean === 0 || (!opensWithAscii && Math.abs(lean) * 4 < sample.length)) return 'utf-8';
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

/**
 * True for a text that opens with `#(` or `@(`, or lies between two quotes, in one byte a character. Such a text is
 * UTF-8 however many zero bytes its values hold.
 */
function hasOneByteDelimiters(bytes: Uint8Array): boolean {
  const opening = String.fromCharCode(bytes[0]!, bytes[1]!);
  if (opening === '#(' || opening === '@(') return true;
  return opening.startsWith('"') && /"(\r?\n)?$/.test(String.fromCharCode(...bytes.subarray(-3)));
}

function* decodeOther(bytes: Uint8Array, encoding: string): Work<Uint8Array> {
  if (encoding.startsWith('utf-32')) {
    throw new DecodingError('The file is UTF-32. Save it as UTF-8 or UTF-16', new Uint8Array());
  }
  const isUtf16 = encoding.startsWith('utf-16');
  const invalid = isUtf16 ? yield* stage(findInvalidUtf16(bytes, encoding === 'utf-16le'), 0, 0.2) : -1;
  const end = invalid < 0 ? bytes.length : invalid;
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const parts: Uint8Array[] = [];
  let replaced = -1;
  for (let at = 0; at < end && replaced < 0; at += STEP_BYTES) {
    if (at > 0) yield 0.2 + (0.8 * at) / end;
    const stop = Math.min(at + STEP_BYTES, end);
    let text = decoder.decode(bytes.subarray(at, stop), { stream: stop < end });
    if (encoding === 'windows-1252') text = mendWindows1252(text);
    if (!isUtf16) replaced = text.indexOf('\ufffd');
    parts.push(toUtf8(replaced < 0 ? text : text.slice(0, replaced)));
  }
  if (invalid < 0 && replaced < 0) return concatBytes(parts);
  throw new DecodingError(`The bytes are not valid ${encoding}`, concatBytes(parts));
}

/** Some Node versions decode windows-1252 as Latin-1, which has control characters at 0x80 to 0x9F. */
function mendWindows1252(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_FROM_0X80[control.charCodeAt(0) - 0x80]!);
}

function toUtf16(utf8: Uint8Array, littleEndian: boolean): Bytes {
  const text = fromUtf8(utf8);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}
