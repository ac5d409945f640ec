import { Fragment, type ReactNode } from 'react';
import { clip } from '../../documents/wexpr/preview.js';

/** More than a wide cell shows; laying out all of a long text would slow scrolling. */
export const LONGEST_SHOWN = 400;

/** A line break; spaces at an edge or in a run; any other blank, control or character without width. */
const UNSEEN = /(\r\n|^ +| +$| {2,}|[^\S ]|[\p{Cc}\u00ad\u200b\u2060])/u;

/** A text on one line, with a sign for what could not be seen otherwise. `highlight` draws the rest. */
export function visibleText(text: string, highlight: (text: string) => ReactNode): ReactNode {
  const pieces = clip(text, LONGEST_SHOWN).split(UNSEEN);
  if (pieces.length === 1) return highlight(pieces[0]!);
  return pieces.map((piece, index) => (
    <Fragment key={index}>{index % 2 === 0 ? highlight(piece) : renderUnseen(piece)}</Fragment>
  ));
}

function renderUnseen(piece: string): ReactNode {
  if (/^[\r\n]/.test(piece)) return ' ↵ ';
  const sign = piece.startsWith(' ') ? '·'.repeat(piece.length) : piece === '\t' ? '→' : '°';
  const code = `U+${piece.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return (
    <span className="wxe-blank" title={code}>
      {sign}
    </span>
  );
}
