import type { WexprError } from '../../../wexpr/index.js';
import { toStringOffset } from '../../../wexpr/internal.js';
import type { TextRange } from '../../edits/text-matches.js';
import type { AllStrings } from '../../strings.js';

/** Beyond this, storing the text at each pause in typing would hold up the page. */
export const MOST_SOURCE_MEGABYTES = 2;
export const MOST_SOURCE_BYTES = MOST_SOURCE_MEGABYTES * 2 ** 20;

export interface TextMark extends TextRange {
  readonly message: string;
}

export interface CodeEditorOptions {
  readonly text: string;
  readonly label: string;
  readonly strings: AllStrings;
  /** `source` leaves undo to its owner and takes Tab. `repair` does neither, and `review` cannot be edited. */
  readonly purpose: 'source' | 'repair' | 'review';
  /** For `review`, the text to show the difference from. */
  readonly original?: string;
  /** These three hear only of what the user does. */
  readonly onChange?: (text: string) => void;
  readonly onCursorMove?: () => void;
  /** For Undo and Redo in the browser's own menus. */
  readonly onHistory?: (step: 'undo' | 'redo') => void;
}

/** CodeMirror, for the modules that must not import it. Texts and offsets have the file's own line ends. */
export interface CodeEditor {
  readonly selection: TextRange;
  setText(text: string, options?: { readonly goesToChange: boolean }): void;
  select(range: TextRange): void;
  setMarks(marks: readonly TextMark[]): void;
  setQuery(query: string): void;
  setReadOnly(isReadOnly: boolean): void;
  focus(): void;
  destroy(): void;
}

export type CreateCodeEditor = (host: HTMLElement, options: CodeEditorOptions) => CodeEditor;

export function markOfError(text: string, { offset, message }: WexprError): TextMark {
  const from = toStringOffset(text, offset);
  return { from, to: from + /^\S{0,40}/u.exec(text.slice(from, from + 80))![0].length, message };
}
