import type { Editor } from '../session/editor.js';
import { nameInFormat } from './formats.js';

export function fileNameOf({ document, origins, fileName, strings }: Editor): string {
  const fallback = nameInFormat(strings.untitled, document.format === 'binary' ? 'binary' : 'pretty');
  return origins.get(document)?.handle.name ?? fileName ?? fallback;
}
