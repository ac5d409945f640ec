import type { WexprDocument } from '../../wexpr/document/document.js';
import type { Editor } from '../session/editor.js';
import { nameInFormat } from './convert.js';

/** The file on disk that a document is saved to. */
export interface Origin {
  readonly handle: FileSystemFileHandle;
  /** As of the last read or write here, to notice when another program has written since. */
  readonly lastModified: number;
}

export type Origins = WeakMap<WexprDocument, Origin>;

export function fileNameOf({ document, origins, fileName, strings }: Editor): string {
  const fallback = nameInFormat(strings.untitled, document.format === 'binary' ? 'binary' : 'pretty');
  return origins.get(document)?.handle.name ?? fileName ?? fallback;
}
