import type { CSSProperties } from 'react';
import type { DocumentChange, Path, ResolvedSchema, WexprDocument, WexprSchema } from '../wexpr/index.js';
import type { OpenEvent } from './features/files/opening.js';
import type { EditorProblem } from './features/schema/problems.js';
import type { EditorStrings } from './strings.js';

export interface WexprEditorProps {
  /** Edited in place. Keep it from one render to the next: a new one starts the view afresh. */
  document: WexprDocument;
  /** Shown in the toolbar, and given to downloads. */
  fileName?: string;
  /** Takes away the user's ways to edit. Edits from code still show. */
  readOnly?: boolean;
  /** After each edit, undo and redo, whoever made it. Like any listener of the document, it cannot edit. */
  onChange?: (change: DocumentChange) => void;
  /**
   * Having this lets the user open files, by picker, drop and paste. It is called once a file has been read and the
   * user has settled any unsaved work; pass what it gives back as the `document` and `fileName` props.
   */
  onOpen?: (event: OpenEvent) => void;
  /** Has Save go to the application and not to the disk. If it throws, the document stays modified and the user is told. */
  onSave?: (file: File) => void | Promise<void>;
  /** What the document should look like. It takes the place of any `$schema`. Keep it from one render to the next. */
  schema?: WexprSchema;
  /** Gives the schema that a document names as `$schema`, and those in its `$refs`. The editor fetches nothing itself. */
  resolveSchema?: (id: string, from: string | undefined) => ResolvedSchema | Promise<ResolvedSchema>;
  /** Where the document came from. `resolveSchema` gets it as `from`. */
  location?: string;
  /**
   * Rules of your own, whose problems are shown like a schema's. It is called at first, after each edit and when it is
   * another function, and must not edit. `signal` aborts when the answer is no longer wanted.
   */
  validate?: (
    document: WexprDocument,
    options: { readonly signal: AbortSignal },
  ) => readonly EditorProblem[] | Promise<readonly EditorProblem[]>;
  /** After the first check of a document, and after each later one that finds something else. */
  onProblems?: (problems: readonly EditorProblem[]) => void;
  /** Asked before a save, with the problems of what would be saved. `false` or a reason refuses. Copies are not asked about. */
  canSave?: (problems: readonly EditorProblem[]) => boolean | string | Promise<boolean | string>;
  /**
   * At each pause in typing while the source view has a text that the document cannot take, and with `null` once it no
   * longer has. That text is in neither the document nor `getFile`, so keep it with any draft.
   */
  onUnparsedText?: (text: string | null) => void;
  /** Has the browser ask before leaving the page while the document is modified. Default `true`. */
  confirmUnload?: boolean;
  strings?: Partial<EditorStrings>;
  id?: string;
  className?: string;
  /** Give the editor a height here, or through `className`. */
  style?: CSSProperties;
  'aria-label'?: string;
}

/** The `ref` of a `WexprEditor`. */
export interface WexprEditorHandle {
  focus(): void;
  /** Stores what is being typed, in a cell or the source view. Call it before reading the document. Returns `false` if that was refused. */
  commitEdit(): boolean;
  /** What Save would write, made in slices, as for a draft. It leaves `modified` and the cell being edited alone. */
  getFile(): Promise<File>;
  /** Selects and focuses an expression. Throws a `WexprError` if the path leads nowhere. */
  goTo(path: Path): void;
  /**
   * Opens a file as if the user had chosen it, and so needs `onOpen`. Resolves to the new document, or to `null` if
   * the user backed out or was shown an error.
   */
  open(file: File): Promise<WexprDocument | null>;
}
