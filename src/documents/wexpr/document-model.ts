import { DataViewModel } from '../../model/data-view-model.js';
import type { DataViewModelNotifier } from '../../model/notifier.js';
import type { Path, WexprDocument } from '../../wexpr/index.js';
import type { NodeChange, NodeId } from '../../wexpr/internal.js';
import { KEY } from './node-columns.js';

/** Beyond this many, having views read the rows again is quicker than naming each one. */
const MOST_ANNOUNCED = 5000;

/**
 * What the models of a `WexprDocument` share. An item is a number that names one expression through every edit, undo
 * and redo. The document is observed only while the model has notifiers, so there is nothing to dispose of.
 */
export abstract class DocumentModel extends DataViewModel<number> {
  readonly document: WexprDocument;
  readonly #listeners = new Set<DataViewModelNotifier<number>>();
  #stopObserving: (() => void) | undefined;
  /** The revision at which the model was last up to date without observing. */
  #lastSeen: number;

  constructor(document: WexprDocument) {
    super();
    this.document = document;
    this.#lastSeen = document.revision;
  }

  /** Where an item is now. Costs its depth. */
  getPath(item: number): Path {
    return this.document.nodes.path(item);
  }

  /** The item at a path from the document's root, or `null`. */
  getItem(path: Path): number | null {
    return this.document.nodes.find(path) ?? null;
  }

  getColumnType(): string {
    return 'string';
  }

  override getItemKey(item: number): string | undefined {
    return this.document.nodes.key(item);
  }

  override addNotifier(notifier: DataViewModelNotifier<number>): () => void {
    const remove = super.addNotifier(notifier);
    this.#listeners.add(notifier);
    if (!this.#stopObserving) {
      this.#stopObserving = this.observe();
      if (this.#lastSeen !== this.document.revision) this.cleared();
    }
    return remove;
  }

  override removeNotifier(notifier: DataViewModelNotifier<number>): void {
    super.removeNotifier(notifier);
    if (!this.#listeners.delete(notifier) || this.#listeners.size > 0) return;
    this.#stopObserving?.();
    this.#stopObserving = undefined;
    this.#lastSeen = this.document.revision;
  }

  /** @internal Starts following the document, and returns the function that stops it. */
  protected observe(): () => void {
    return this.document.observeNodes((changes) => this.follow(changes));
  }

  /** @internal Announces what one step did to the document. */
  protected follow(_changes: readonly NodeChange[]): void {
    this.resort();
  }

  /** @internal Announces a change among the entries of a container, which views know as `parent`. */
  protected announceEntries(change: Exclude<NodeChange, { type: 'changed' }>, parent: NodeId | null): void {
    const { nodes } = this.document;
    if (change.type === 'reordered' || change.nodes.length > MOST_ANNOUNCED) this.childrenChanged(parent);
    else if (change.type === 'added') this.itemsAdded(parent, change.nodes);
    else this.itemsDeleted(parent, change.nodes);

    // An element of an array is labelled by its index, which its siblings have just changed.
    if (nodes.type(change.parent) !== 'array' || !nodes.exists(change.parent)) return;
    if (nodes.childCount(change.parent) <= MOST_ANNOUNCED) this.itemsChanged(nodes.children(change.parent));
    else this.notifyViews((to) => (to.columnChanged ? to.columnChanged(KEY) : to.resort?.()));
  }
}
