import { isBytes } from '../../base/bytes.js';
import { runInSlices, stage, type Work } from '../../base/slices.js';
import { limitsFor } from '../limits.js';
import { readSource, type ReadOptions, type Source } from '../reading.js';

export interface LoadOptions extends ReadOptions {
  /** Stops the loading; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called now and then with the fraction done, which only grows and ends at 1. */
  onProgress?: (fraction: number) => void;
}

/** The part of the progress that fetching the bytes stands for. */
const FETCHING = 0.3;
const BLOB_STEP_BYTES = 1 << 22;

export async function loadSource(input: Blob | Response | Uint8Array, options: LoadOptions): Promise<Source> {
  options.signal?.throwIfAborted();
  const work = isBytes(input) ? readSource(input, options) : readParts(await fetchParts(input, options), options);
  const source = await runInSlices(work, options);
  options.onProgress?.(1);
  return source;
}

function* readParts(parts: Uint8Array[], options: ReadOptions): Work<Source> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  // Emptying the array lets the parts be collected during the scan.
  for (const part of parts.splice(0)) {
    if (at > 0) yield FETCHING;
    bytes.set(part, at);
    at += part.length;
  }
  return yield* stage(readSource(bytes, options), FETCHING, 1);
}

async function fetchParts(input: Blob | Response, options: LoadOptions): Promise<Uint8Array[]> {
  if (!('size' in Object(input) || 'headers' in Object(input))) {
    throw new TypeError('load takes a Blob, a Response or a Uint8Array; for a string, use open');
  }
  const isBlob = 'size' in input;
  // A compressed response announces less than it brings, so this serves only for progress and to refuse early.
  const expected = isBlob ? input.size : Number(input.headers.get('content-length'));
  limitsFor(expected || 0, options);
  const parts: Uint8Array[] = [];
  let received = 0;
  for await (const part of isBlob ? blobParts(input) : responseParts(input, options.signal)) {
    options.signal?.throwIfAborted();
    limitsFor((received += part.length), options);
    parts.push(part);
    options.onProgress?.(expected > 0 ? FETCHING * Math.min(received / expected, 1) : 0);
  }
  return parts;
}

async function* blobParts(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < blob.size; at += BLOB_STEP_BYTES) {
    yield new Uint8Array(await blob.slice(at, at + BLOB_STEP_BYTES).arrayBuffer());
  }
}

async function* responseParts(response: Response, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  if (!response.ok) throw new Error(`The request failed with status ${response.status}`);
  const reader = response.body?.getReader();
  if (!reader) return;
  // Cancelling also ends a read that is waiting on a stalled server. If it fails, the read has failed already.
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}
