import type { WexprDocument } from '../../wexpr/index.js';

/** The file on disk that a document is saved to. */
export interface Origin {
  readonly handle: FileSystemFileHandle;
  /** As of the last read or write here, to notice when another program has written since. */
  readonly lastModified: number;
}

export type Origins = WeakMap<WexprDocument, Origin>;
