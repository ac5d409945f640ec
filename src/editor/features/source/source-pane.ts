import { createStore } from 'zustand/vanilla';
import type { WexprError } from '../../../wexpr/index.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { TextRange } from '../../edits/text-matches.js';
import { type TextPane, treePane } from '../../session/pane.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';
import { type CodeEditor, type CreateCodeEditor, markOfError } from './code-editor.js';
import { TypedText } from './typed-text.js';

export type Refusal = WexprError | 'conflict';

interface PaneOptions {
  readonly session: Session;
  readonly strings: AllStrings;
  readonly createEditor: CreateCodeEditor;
  /** A command or the application needed the text to be stored, and it could not be. */
  readonly onRefused: (refusal: Refusal, text: string) => void;
}

interface PaneState {
  readonly editor: CodeEditor | undefined;
  /** The text at the last pause in typing, and why the document did not take it. */
  readonly text: string;
  readonly refusal: Refusal | undefined;
}

/** A pause this long ends an undo step. */
const TYPING_PAUSE_MILLISECONDS = 500;
const CURSOR_PAUSE_MILLISECONDS = 100;

/** Keeps the text editor, the document and the tree's cursor in step. */
export class SourcePane implements TextPane {
  readonly store = createStore<PaneState>(() => ({ editor: undefined, text: '', refusal: undefined }));
  readonly #options: PaneOptions;
  readonly #typed: TypedText;
  #selection: TextRange = { from: 0, to: 0 };
  #hasCursorMoved = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: PaneOptions) {
    this.#options = options;
    this.#typed = new TypedText(options.session.document);
  }

  get isPending(): boolean {
    return this.#typed.isPending;
  }

  get canUndo(): boolean {
    return this.#typed.canUndo;
  }

  get canRedo(): boolean {
    return this.#typed.canRedo;
  }

  get text(): string {
    return this.#typed.text;
  }

  get selection(): TextRange {
    return this.#editor?.selection ?? this.#selection;
  }

  /** The typing outlives the editor, which React's Activity removes while it hides the view. */
  readonly mount = (host: HTMLElement): (() => void) => {
    const { session, strings, createEditor } = this.#options;
    this.#typed.followDocument();
    const editor = createEditor(host, {
      text: this.text,
      label: strings.sourceText,
      strings,
      purpose: 'source',
      onChange: (text) => this.#onChange(text),
      onCursorMove: () => this.#onCursorMove(),
      onHistory: (step) => this.#travel(step),
    });
    editor.select(this.#selection);
    this.store.setState({ editor });
    this.#show();
    // Later, so that many edits in a row cost one pass over the text.
    const stop = session.document.observeNodes(() => queueMicrotask(() => this.#followDocument()));
    return () => {
      stop();
      clearTimeout(this.#timer);
      this.#selection = editor.selection;
      this.store.setState({ editor: undefined });
      editor.destroy();
      this.#typed.store();
    };
  };

  focus(): void {
    this.#editor?.focus();
  }

  commitEdit(): boolean {
    this.settle();
    const { refusal, text } = this.#typed;
    if (!refusal) return true;
    this.#options.onRefused(refusal, text);
    this.showError();
    return false;
  }

  /** Stores the typing if it parses, and puts the tree's cursor where the text's is. */
  readonly settle = (): void => {
    clearTimeout(this.#timer);
    const isStored = this.#typed.store();
    this.#show();
    if (isStored && this.#editor && this.#hasCursorMoved) this.#moveTreeCursor();
  };

  undo(): void {
    this.#travel('undo');
  }

  redo(): void {
    this.#travel('redo');
  }

  discardTyping(): void {
    this.#travel('discard');
  }

  keepTyping(): void {
    this.#travel('overrule');
  }

  select(range: TextRange): void {
    this.#editor?.select((this.#selection = range));
    this.#onCursorMove();
  }

  showNode(node: NodeId): void {
    const { from } = this.#options.session.document.source.rangeOf(node);
    this.#followDocument();
    this.#selection = { from, to: from };
    this.#editor?.select(this.#selection);
    this.#hasCursorMoved = false;
  }

  showError(): void {
    const { refusal, text } = this.#typed;
    if (typeof refusal === 'object') {
      const { from } = markOfError(text, refusal);
      this.select({ from, to: from });
    }
    this.focus();
  }

  get #editor(): CodeEditor | undefined {
    return this.store.getState().editor;
  }

  #onChange(text: string): void {
    const wasPending = this.isPending;
    this.#typed.type(text);
    if (!wasPending) this.#options.session.refresh();
  }

  #onCursorMove(): void {
    this.#hasCursorMoved = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.settle, this.isPending ? TYPING_PAUSE_MILLISECONDS : CURSOR_PAUSE_MILLISECONDS);
  }

  #travel(step: 'undo' | 'redo' | 'discard' | 'overrule'): void {
    this.#typed[step]();
    this.#editor?.setText(this.text, { goesToChange: true });
    this.#hasCursorMoved = true;
    this.settle();
    this.focus();
  }

  #followDocument(): void {
    const { text, refusal } = this.#typed;
    this.#typed.followDocument();
    if (this.text === text && this.#typed.refusal === refusal) return;
    if (this.isPending) this.settle();
    else this.#show();
  }

  #show(): void {
    const { text, refusal } = this.#typed;
    this.#editor?.setText(text);
    this.store.setState({ text, refusal });
    this.#options.session.refresh();
  }

  #moveTreeCursor(): void {
    const { session } = this.#options;
    const node = session.document.source.nodeAt(this.selection.from);
    this.#hasCursorMoved = false;
    if (node !== session.state.current) treePane(session.tree).select([node]);
    session.refresh();
  }
}
