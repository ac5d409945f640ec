export const MAGIC = [0x83, 0x42, 0x57, 0x45, 0x58, 0x50, 0x52, 0x0a];
export const HEADER_BYTES = 20;

/** Version 0.0.1, whose chunk sizes are 32-bit integers. */
export const FIXED_SIZE_VERSION = 0x00000001;
/** Version 0.1.0, whose chunk sizes take seven bits a byte. */
export const CURRENT_VERSION = 0x00001000;

export const NULL_CHUNK = 0;
export const VALUE_CHUNK = 1;
export const ARRAY_CHUNK = 2;
export const MAP_CHUNK = 3;
export const DATA_CHUNK = 4;

export const RAW = 0;
export const ZLIB = 1;

/** What surrounds the one expression of a binary file. */
export interface Envelope {
  readonly version: number;
  /** The header, and any chunks of other types before the expression. */
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export const NO_ENVELOPE: Envelope = { version: CURRENT_VERSION, before: new Uint8Array(), after: new Uint8Array() };

export function newFileEnvelope(): Envelope {
  const before = new Uint8Array(HEADER_BYTES);
  before.set(MAGIC);
  new DataView(before.buffer).setUint32(MAGIC.length, CURRENT_VERSION);
  return { ...NO_ENVELOPE, before };
}
