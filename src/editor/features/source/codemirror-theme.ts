import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

// The stylesheet does not reach into the shadow root, but its custom properties do. Every colour is made from them,
// so that one theme is both light and dark.

const ink = (hue: string): string => `color-mix(in srgb, ${hue} 55%, var(--wxv-text))`;
const tint = (hue: string, percent: number): string => `color-mix(in srgb, ${hue} ${percent}%, transparent)`;
const [ADDED, REMOVED] = ['#2da44e', '#f03228'];

const tokenColours = HighlightStyle.define([
  { tag: tags.propertyName, color: ink('#2f7bff') },
  { tag: tags.string, color: ink('#d9692a') },
  { tag: tags.number, color: ink('#0a9aa8') },
  { tag: tags.null, color: 'var(--wxv-muted)', fontStyle: 'italic' },
  { tag: tags.comment, color: ink('#4a9459') },
  { tag: tags.labelName, color: ink('#9655f0') },
  { tag: [tags.paren, tags.meta], color: 'var(--wxv-muted)' },
  { tag: tags.invalid, color: 'var(--wxv-error)' },
]);

const parts = EditorView.theme({
  '&': { height: '100%', maxHeight: 'inherit' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--wxe-code)', fontSize: '12.5px', lineHeight: '19px', overflow: 'auto' },
  '.cm-cursor, .cm-dropCursor': { borderLeftColor: 'var(--wxv-text)' },
  '.cm-selectionBackground': { background: 'var(--wxv-selection-idle)' },
  '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': { background: tint('#2f7bff', 30) },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: tint('#8490a3', 10) },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: tint('#8490a3', 35) },
  '.cm-specialChar': { color: 'var(--wxv-error)' },
  '.cm-match': { backgroundColor: 'var(--wxe-match)', borderRadius: '2px' },

  '.cm-gutters': { backgroundColor: 'var(--wxv-header)', borderColor: 'var(--wxv-rule)', color: 'var(--wxv-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { paddingLeft: '10px' },
  '.cm-foldGutter span': { display: 'block', padding: '0 4px' },
  '.cm-foldPlaceholder': { backgroundColor: 'var(--wxv-hover)', border: 'none', color: 'inherit', padding: '0 5px' },

  // CodeMirror's own underline is a data: image, which a strict Content Security Policy blocks.
  '.cm-lintRange-error': {
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--wxv-error)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-lintPoint:after': { borderBottomColor: 'var(--wxv-error)' },
  '.cm-tooltip': { backgroundColor: 'var(--wxv-background)', border: '1px solid var(--wxv-border)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--wxv-error)' },

  '&.cm-merge-b .cm-changedLine': { backgroundColor: tint(ADDED, 12) },
  '&.cm-merge-b .cm-changedText': { background: tint(ADDED, 26) },
  '.cm-deletedChunk': { backgroundColor: tint(REMOVED, 10) },
  '.cm-deletedChunk .cm-deletedText': { background: tint(REMOVED, 22), textDecoration: 'line-through' },
  '.cm-collapsedLines': { background: 'var(--wxv-header)', color: 'var(--wxv-muted)' },
  '.cm-collapsedLines:before, .cm-collapsedLines:after': { content: 'none' },
});

export const theme: Extension = [parts, syntaxHighlighting(tokenColours)];
