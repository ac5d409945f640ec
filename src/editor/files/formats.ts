import type { WexprDocument } from '../../wexpr/index.js';

export type CopyFormat = 'pretty' | 'compact' | 'binary' | 'json';
export type Loss = 'comments' | 'references' | 'repeatedKeys';

const EXTENSIONS = { pretty: 'wexpr', compact: 'wexpr', binary: 'bwexpr', json: 'json' };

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
