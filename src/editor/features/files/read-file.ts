import { runInSlices, type SliceOptions, stage } from '../../../base/slices.js';
import { WexprDocument } from '../../../wexpr/index.js';
import { JSON_SAMPLE_BYTES, jsonToWexpr, limitsFor, looksLikeJson } from '../../../wexpr/internal.js';

export interface ReadFile {
  readonly document: WexprDocument;
  readonly wasJson: boolean;
}

/** Reads Wexpr text, a binary file or JSON, in slices. */
export async function readFile(file: File, options: SliceOptions & { encoding?: string }): Promise<ReadFile> {
  limitsFor(file.size, {});
  const isLines = /\.(jsonl|ndjson)$/i.test(file.name);
  const wasJson =
    isLines || /\.jsonc?$/i.test(file.name) || looksLikeJson(await bytesOf(file.slice(0, JSON_SAMPLE_BYTES)));
  if (!wasJson) return { document: await WexprDocument.load(file, options), wasJson };

  const { signal, onProgress, encoding } = options;
  const text = await runInSlices(stage(jsonToWexpr(await bytesOf(file), encoding, isLines), 0, 0.6), options);
  const document = await WexprDocument.load(text, { signal, onProgress: (done) => onProgress?.(0.6 + 0.4 * done) });
  return { document, wasJson };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}
