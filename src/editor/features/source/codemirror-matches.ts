import type { Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { findMatches } from '../../edits/text-matches.js';

const MATCH = Decoration.mark({ class: 'cm-match' });

/** Highlights a query in the part of the text that is drawn. */
export function matchHighlights(query: string): Extension {
  return EditorView.decorations.of(({ state, visibleRanges }) =>
    Decoration.set(
      visibleRanges.flatMap(({ from: start, to: end }) =>
        findMatches(state.sliceDoc(start, end), query).map(({ from, to }) => MATCH.range(start + from, start + to)),
      ),
    ),
  );
}
