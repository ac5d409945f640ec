import type { Bytes } from '../../base/bytes.js';
import { Listeners, throwFirst } from '../../base/listeners.js';
import { runToEnd, type Work } from '../../base/slices.js';
import { DocumentClipboard } from '../clipboard/document-clipboard.js';
import { DocumentComments } from '../comments/document-comments.js';
import type { ChangeObserver, NodeChange } from '../editing/changes.js';
import type { ChangeCause } from '../editing/history.js';
import { DocumentNames } from '../editing/document-names.js';
import { NodeEdits } from '../editing/node-edits.js';
import { createState, type State } from '../editing/state.js';
import type { Expression } from '../expression.js';
import { readSource, type ReadOptions, type Source } from '../reading.js';
import { DocumentSource } from '../source/document-source.js';
import { LiveExpression } from './live-expression.js';
import { loadSource, type LoadOptions } from './loading.js';
import { checkPath, DocumentNodes, type Path } from './nodes.js';
import { beforeLeaving, requireNode, requirePlace, type PlaceOptions } from './paths.js';
import { save, type InternalSaveOptions, type SaveOptions } from './saving.js';
import { Warnings, type DocumentWarning, type WexprWarning } from './warnings.js';

export interface DocumentChange {
  /** `saved` is a call of `markSaved`. */
  readonly cause: ChangeCause | 'saved';
  /**
   * The expressions that were set, renamed or commented on and the containers whose entries changed, in references too.
   * Worked out when read, so read it before the next edit.
   */
  readonly paths: readonly Path[];
}

/**
 * A Wexpr file that can be edited and saved with everything else left as it was: comments, layout, names, references,
 * quoting and encoding. An edit applies whole or throws a `WexprError`, and never rescans or copies the file.
 */
export class WexprDocument {
  /** Like all expressions from a document, it shows later edits, and changing it edits the document. */
  readonly root: Expression;
  /** @internal */
  readonly nodes: DocumentNodes;
  /** @internal */
  readonly edits: NodeEdits;
  /** @internal */
  readonly comments: DocumentComments;
  /** @internal */
  readonly names: DocumentNames;
  /** @internal */
  readonly clipboard: DocumentClipboard;
  /** @internal */
  readonly source: DocumentSource;
  readonly #form: Source['form'];
  readonly #state: State;
  #savedRevision = 0;
  readonly #savedListeners = new Listeners<() => void>();
  readonly #warnings: Warnings;

  private constructor(source: Source) {
    this.#form = source.form;
    this.#state = createState(source);
    this.nodes = new DocumentNodes(this.#state);
    this.edits = new NodeEdits(this.#state);
    this.comments = new DocumentComments(this.#state);
    this.names = new DocumentNames(this.#state);
    this.clipboard = new DocumentClipboard(this.#state);
    this.source = new DocumentSource(this.#state);
    this.#warnings = new Warnings(this.#state, this.nodes, source.form);
    this.root = new LiveExpression(this, this.nodes.root);
  }

  /** Reads text or a binary file, told apart by content, in linear time. Bytes are not copied: leave them unchanged. */
  static open(input: string | Uint8Array, options: ReadOptions = {}): WexprDocument {
    return new WexprDocument(runToEnd(readSource(input, options)));
  }

  /** Like `open`, but works in short slices, so that the page keeps answering. */
  static async load(source: Blob | Response | Uint8Array, options: LoadOptions = {}): Promise<WexprDocument> {
    return new WexprDocument(await loadSource(source, options));
  }

  /** The kind of file it was opened from, which is what `save` writes by default. */
  get format(): 'text' | 'binary' {
    return this.#state.isBinary ? 'binary' : 'text';
  }

  /** What was odd about the file and still is. At most 1,000 repeated keys are listed. */
  get warnings(): readonly WexprWarning[] {
    return this.#warnings.released;
  }

  /** @internal Also the kinds of warning that `WexprWarning` lacks, since programs may switch over its codes. */
  get allWarnings(): readonly DocumentWarning[] {
    return this.#warnings.all;
  }

  /** Identifies the present content. Undo and redo bring back the revision that the content had. */
  get revision(): number {
    return this.#state.history.revision;
  }

  /** True unless the content is as it was opened or last marked as saved. */
  get modified(): boolean {
    return this.revision !== this.#savedRevision || this.revision < 0;
  }

  get canUndo(): boolean {
    return this.#state.history.canUndo;
  }

  get canRedo(): boolean {
    return this.#state.history.canRedo;
  }

  get(path: Path): Expression | undefined {
    const node = this.nodes.find(path);
    return node === undefined ? undefined : new LiveExpression(this, node);
  }

  /** Replaces an expression by anything that `stringify` takes. A key that its map lacks is added at the end. */
  set(path: Path, value: unknown): void {
    if (this.nodes.find(path) === undefined && typeof path.at(-1) === 'string') this.insert(path, value);
    else this.edits.set(requireNode(this.nodes, path), value);
  }

  /** Adds an entry that will have this path: later elements of an array move up; a key must be new. */
  insert(path: Path, value: unknown, options?: PlaceOptions): void {
    this.edits.insert({ ...requirePlace(this.nodes, path, options), keepsRootOnOneLine: true }, value);
  }

  /** Removes an entry with its own comments. Uses of names inside it keep their values. */
  remove(path: Path): void {
    this.edits.remove([requireNode(this.nodes, path)]);
  }

  /** Changes the key of an entry, in place, to one that its map does not have. */
  rename(path: Path, key: string): void {
    this.edits.rename(requireNode(this.nodes, path), key);
  }

  /** Moves an entry with its own comments. `to` is the path that it will have afterwards. */
  move(from: Path, to: Path, options?: PlaceOptions): void {
    this.edits.move(
      requireNode(this.nodes, from),
      requirePlace(this.nodes, beforeLeaving(from, checkPath(to)), options),
    );
  }

  /** The comments above an entry and at the end of its line, without their markers; `null` if it has none. */
  getComment(path: Path): string | null {
    return this.nodes.comment(requireNode(this.nodes, path)) ?? null;
  }

  /** Replaces an entry's comments; `null` or a blank text removes them. Any text stays a comment, line breaks included. */
  setComment(path: Path, text: string | null): void {
    this.comments.set(requireNode(this.nodes, path), text);
  }

  /** Makes the edits in a synchronous function one undo step and one change. If it throws, none of them applies. */
  transact<Result>(edit: () => Result): Result {
    return this.#state.history.transact(() => {
      const result = edit();
      if (result instanceof Promise) throw new TypeError('A transaction cannot be async: await first, then edit');
      return result;
    });
  }

  /** @internal Makes the edits in a function part of the latest undo step. */
  amend<Result>(edit: () => Result): Result {
    return this.#state.history.amend(edit);
  }

  /** @internal Undoes the edit that has just been made, and leaves no trace of it in the history. */
  retract(): void {
    this.#state.history.retract();
  }

  /** False if there was nothing to undo. */
  undo(): boolean {
    return this.#state.history.undo();
  }

  /** False if there was nothing to redo. */
  redo(): boolean {
    return this.#state.history.redo();
  }

  /** The bytes of the file; without a format, as it came. This leaves `modified` alone, as storing them may fail. */
  save(options: SaveOptions = {}): Bytes {
    return runToEnd(this.saving(options));
  }

  /** @internal `save` as long work. The document must not be edited during a pause. */
  saving(options: InternalSaveOptions = {}): Work<Bytes> {
    return save(this.#state, this.#form, options);
  }

  /** Records that a revision is safely stored. If storing takes time, pass the revision that `save` saw. */
  markSaved(revision = this.revision): void {
    this.#savedRevision = revision;
    this.source.markSaved(revision);
    throwFirst(this.#savedListeners.callEach((listener) => listener()));
  }

  /** Calls `listener` after each transaction, undo, redo and `markSaved`. Returns the function that stops it. */
  subscribe(listener: (change: DocumentChange) => void): () => void {
    const { nodes } = this;
    const onSaved = (): void => listener({ cause: 'saved', paths: [] });
    this.#savedListeners.add(onSaved);
    const stop = this.observeNodes((changes, cause) =>
      listener({
        cause,
        get paths() {
          return changedPaths(nodes, changes);
        },
      }),
    );
    return () => {
      this.#savedListeners.remove(onSaved);
      stop();
    };
  }

  /** @internal Like `subscribe`, but says exactly which nodes came, went and changed. */
  observeNodes(observer: ChangeObserver): () => void {
    return this.#state.log.observe(observer);
  }
}

function changedPaths(nodes: DocumentNodes, changes: readonly NodeChange[]): Path[] {
  const affected = new Set(changes.flatMap((change) => (change.type === 'changed' ? change.nodes : change.parent)));
  return [...affected].filter((node) => nodes.exists(node)).map((node) => nodes.path(node));
}
