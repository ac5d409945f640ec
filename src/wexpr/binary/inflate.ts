import { Unzlib } from 'fflate';
import { binaryError } from '../errors.js';

/** Deflate expands about a thousandfold at most, so one step makes at most a few megabytes. */
const STEP_BYTES = 4096;
/** Twice the largest stored block. Past the end of a stream, fflate would copy all further input again at each step. */
const MAX_BYTES_WITHOUT_OUTPUT = 1 << 17;
const ADLER_MODULUS = 65521;
/** The most bytes that can be summed before the Adler sums outgrow 31 bits. */
const ADLER_RUN = 3800;

/** Yields the content of a zlib stream in pieces, so that the caller can stop one that grows too large. */
export function* inflate(stream: Uint8Array, offset: number): Generator<Uint8Array> {
  const damaged = (): Error => binaryError('BinaryInvalidCompressedData', 'The zlib data is damaged', offset);
  const pieces: Uint8Array[] = [];
  const inflater = new Unzlib((piece) => pieces.push(piece));
  let checksum = 1;
  let lastOutputAt = 0;
  // The first step takes the odd bytes, since fflate wants the whole trailer in the last one.
  for (let at = 0, end = stream.length % STEP_BYTES; at < stream.length; at = end, end += STEP_BYTES) {
    try {
      inflater.push(stream.subarray(at, end), end === stream.length);
    } catch {
      throw damaged();
    }
    for (const piece of pieces.splice(0)) {
      checksum = adler32(checksum, piece);
      if (piece.length > 0) lastOutputAt = end;
      yield piece;
    }
    if (end - lastOutputAt > MAX_BYTES_WITHOUT_OUTPUT) throw damaged();
  }
  // fflate does not look at the checksum.
  if (stream.length < 8 || checksum !== stream.subarray(-4).reduce((sum, byte) => (sum << 8) | byte)) throw damaged();
}

function adler32(checksum: number, bytes: Uint8Array): number {
  let low = checksum & 0xffff;
  let high = checksum >>> 16;
  for (let at = 0; at < bytes.length; low %= ADLER_MODULUS, high %= ADLER_MODULUS) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) high += low += bytes[at]!;
  }
  return (high << 16) | low;
}
