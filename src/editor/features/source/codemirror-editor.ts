import { defaultKeymap, history, historyKeymap, indentLess, indentMore } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput, indentUnit } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { unifiedMergeView } from '@codemirror/merge';
import { Annotation, Compartment, EditorState, type Extension, type TransactionSpec } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import type { CodeEditor, CodeEditorOptions } from './code-editor.js';
import { LineEnds } from './line-ends.js';
import { type Patch, patchBetween } from './patch.js';
import { wexprLanguage } from './codemirror-language.js';
import { matchHighlights } from './codemirror-matches.js';
import { theme } from './codemirror-theme.js';

// The `codemirror-` modules are loaded on first use, and no other imports CodeMirror.

const FROM_CODE = Annotation.define<true>();
const NO_BREAK_SPACES = /[\u00a0\u2007\u202f]/;

export function createCodeEditor(host: HTMLElement, options: CodeEditorOptions): CodeEditor {
  let lineEnds = new LineEnds(options.text);
  const [highlights, readOnly] = [new Compartment(), new Compartment()];

  const onUpdate = ({ transactions, changes, docChanged, selectionSet }: ViewUpdate): void => {
    if (transactions.some((transaction) => transaction.annotation(FROM_CODE))) return;
    if (docChanged) {
      const patches: Patch[] = [];
      changes.iterChanges((from, to, _from, _to, insert) => patches.push({ from, to, insert: insert.toString() }));
      lineEnds = lineEnds.patched(patches);
      options.onChange?.(lineEnds.text);
    }
    if (docChanged || selectionSet) options.onCursorMove?.();
  };
  // In a shadow root CodeMirror adopts its styles. In a document it adds a <style>, which `style-src 'self'` blocks.
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open', delegatesFocus: true });
  const view = new EditorView({
    root,
    parent: root,
    doc: lineEnds.shown,
    extensions: [
      basics(options),
      options.purpose === 'review' ? reviewing(options) : editing(options),
      highlights.of([]),
      readOnly.of([]),
      EditorView.updateListener.of(onUpdate),
    ],
  });
  // The host hands its focus to the first element that can take it, which is the scroller.
  view.scrollDOM.addEventListener('focus', () => view.focus());
  const dispatch = (spec: TransactionSpec): void => view.dispatch({ ...spec, annotations: FROM_CODE.of(true) });
  const toShown = (offset: number): number => Math.min(lineEnds.toShown(offset), view.state.doc.length);

  return {
    get selection() {
      const { from, to } = view.state.selection.main;
      return { from: lineEnds.fromShown(from), to: lineEnds.fromShown(to) };
    },
    setText(text, { goesToChange } = { goesToChange: false }) {
      if (text === lineEnds.text) return;
      lineEnds = new LineEnds(text);
      const changes = patchBetween(view.state.doc.toString(), lineEnds.shown);
      const selection = { anchor: changes.from + changes.insert.length };
      dispatch({ changes, ...(goesToChange && { selection, scrollIntoView: true }) });
    },
    select({ from, to }) {
      const selection = { anchor: toShown(from), head: toShown(to) };
      dispatch({ selection, effects: EditorView.scrollIntoView(selection.anchor, { yMargin: 60 }) });
    },
    setMarks(marks) {
      const diagnostics = marks.map(({ from, to, message }) => ({
        from: toShown(from),
        to: toShown(to),
        message,
        severity: 'error' as const,
      }));
      dispatch(setDiagnostics(view.state, diagnostics));
    },
    setQuery: (query) => dispatch({ effects: highlights.reconfigure(query === '' ? [] : matchHighlights(query)) }),
    setReadOnly: (isReadOnly) => dispatch({ effects: readOnly.reconfigure(EditorState.readOnly.of(isReadOnly)) }),
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}

function basics({ label, strings }: CodeEditorOptions): Extension {
  return [
    wexprLanguage,
    theme,
    lineNumbers(),
    highlightSpecialChars({ addSpecialChars: NO_BREAK_SPACES }),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    EditorState.phrases.of({
      'Fold line': strings.foldLine,
      'Unfold line': strings.unfoldLine,
      '$ unchanged lines': strings.unchangedLines,
    }),
  ];
}

function editing({ text, purpose, onHistory }: CodeEditorOptions): Extension {
  const sharedHistory = EditorView.domEventHandlers({
    beforeinput({ inputType }) {
      const isHistory = inputType === 'historyUndo' || inputType === 'historyRedo';
      if (isHistory) onHistory?.(inputType === 'historyUndo' ? 'undo' : 'redo');
      return isHistory;
    },
  });
  return [
    purpose === 'source'
      ? [sharedHistory, keymap.of([{ key: 'Tab', run: insertIndentation, shift: indentLess }])]
      : [history(), keymap.of(historyKeymap)],
    keymap.of([...defaultKeymap, ...foldKeymap]),
    indentUnit.of(/^(\t| +)(?=\S)/m.exec(text)?.[1] ?? '\t'),
    indentOnInput(),
    bracketMatching({ brackets: '()' }),
    foldGutter({ openText: '▾', closedText: '▸' }),
    drawSelection(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
  ];
}

function insertIndentation(view: EditorView): boolean {
  const { state } = view;
  if (state.readOnly || !state.selection.main.empty) return indentMore(view);
  view.dispatch(state.replaceSelection(state.facet(indentUnit)), { scrollIntoView: true, userEvent: 'input' });
  return true;
}

function reviewing({ original = '' }: CodeEditorOptions): Extension {
  return [
    EditorState.readOnly.of(true),
    EditorView.editable.of(false),
    EditorView.lineWrapping,
    unifiedMergeView({
      original: new LineEnds(original).shown,
      mergeControls: false,
      collapseUnchanged: {},
      // By default, changes that lie far apart are shown as one.
      diffConfig: { scanLimit: Infinity, timeout: 500 },
    }),
  ];
}
