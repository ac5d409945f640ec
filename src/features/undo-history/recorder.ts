import type { FeatureHost } from '../../controls/feature/feature.js';
import type { CellsChangedEvent } from '../../engine/events/events.js';
import { serverLinkOf, type ServerLink } from '../../model/paging/server-link.js';
import { CellStep } from './cell-step.js';
import type { Direction, History } from './history.js';
import type { UndoStrings } from './strings.js';

/** Something that the application did, and how to take it back and do it again. Either may return a promise. */
export interface UndoStep {
  undo(): unknown;
  redo(): unknown;
}

export type Step<Item> = CellStep<Item> | { readonly size: 0; readonly action: UndoStep };
type Changes<Item> = CellsChangedEvent<Item>['changes'];
type Finish<Item> = (reverse: Step<Item> | null) => void;

/** How many of the changed cells are tried in the search for one to show. */
const MOST_TRIED = 100;

/** Puts steps into a history, and runs them. */
export class Recorder<Item> {
  readonly #host: FeatureHost<Item>;
  readonly #history: History<Step<Item>>;
  readonly #strings: () => UndoStrings;
  /** Set while a step is being written, to take the batch that reports it. */
  #writing: { readonly cause: Direction; take(event: CellsChangedEvent<Item>): void } | null = null;
  /** What an application's step does while it is called is a part of that step. */
  #isInAction = false;
  /** The steps of one paste, which are undone together: its cells, and what the application added as it was stored. */
  readonly #pastes = new WeakMap<Step<Item>, object>();
  #openPaste: object | undefined;

  constructor(host: FeatureHost<Item>, history: History<Step<Item>>, strings: () => UndoStrings) {
    this.#host = host;
    this.#history = history;
    this.#strings = strings;
  }

  add(step: Step<Item> | null): void {
    if (!step || this.#isInAction) return;
    if (this.#openPaste && (step instanceof CellStep || this.#host.writer.isFollowingUp))
      this.#pastes.set(step, this.#openPaste);
    this.#history.add(step);
  }

  record(event: CellsChangedEvent<Item>): void {
    if (event.cause === this.#writing?.cause) {
      this.#writing.take(event);
      return;
    }
    this.#openPaste = event.cause === 'paste' ? {} : undefined;
    queueMicrotask(() => (this.#openPaste = undefined));
    this.add(CellStep.record(this.#host, event));
  }

  /** Resolves to whether anything was changed. */
  async run(direction: Direction): Promise<boolean> {
    for (let hasChanged = false; ;) {
      const step = this.#history[direction].at(-1);
      const paste = step && this.#pastes.get(step);
      hasChanged = (await this.#runOne(direction)) || hasChanged;
      const next = this.#history[direction].at(-1);
      if (!paste || !next || next === step || this.#pastes.get(next) !== paste) return hasChanged;
    }
  }

  async #runOne(direction: Direction): Promise<boolean> {
    const { editing, messages, call } = this.#host;
    const strings = this.#strings();
    if (!call(() => editing.commit())) {
      // The last thing that the user did was to type what the editor refuses.
      call(() => editing.cancel());
      return false;
    }
    const step = this.#history[direction].at(-1);
    if (!step) {
      messages.announce(direction === 'undo' ? strings.nothingToUndo : strings.nothingToRedo);
      return false;
    }
    messages.warn(null);
    const end = this.#history.begin(direction, step);
    const finish: Finish<Item> = (reverse) => {
      const paste = this.#pastes.get(step);
      if (reverse && paste) this.#pastes.set(reverse, paste);
      end(reverse);
    };
    const link = serverLinkOf(this.#host.sourceModel());
    const isDone = await ('action' in step
      ? this.#runAction(step.action, direction, () => finish(step))
      : link
        ? this.#writeRecords(step, direction, finish, link)
        : this.#writeCells(step, direction, finish));
    if (isDone) messages.announce(direction === 'undo' ? strings.undone : strings.redone);
    return isDone;
  }

  /** A model that saves in the background takes a batch back if that fails. The history then does the same. */
  dropFailedWrites(): void {
    for (const direction of ['undo', 'redo'] as const) {
      const step = this.#history[direction].at(-1);
      if (!(step instanceof CellStep) || !step.wasTakenBack()) continue;
      const wasNew = step.cause !== 'undo' && step.cause !== 'redo';
      this.#history.begin(direction, step)(wasNew ? null : step.reversed(direction));
      return;
    }
  }

  async #runAction(action: UndoStep, direction: Direction, finish: () => void): Promise<boolean> {
    let outcome: unknown;
    this.#isInAction = true;
    try {
      outcome = action[direction]();
    } finally {
      this.#isInAction = false;
    }
    await outcome;
    finish();
    // The next step may need rows that this one has only asked React to render.
    await new Promise((resolve) => setTimeout(resolve));
    return true;
  }

  async #writeCells(step: CellStep<Item>, cause: Direction, finish: Finish<Item>): Promise<boolean> {
    const host = this.#host;
    let changes: Changes<Item> = [];
    let current = host.tree.history.follow();
    this.#writing = {
      cause,
      take: (event) => {
        ({ changes } = event);
        current = host.tree.history.follow();
        finish(CellStep.record(host, event));
      },
    };
    const result = await host
      .call(() => {
        const work = host.writer.write(step.oldValues(), { cause, count: step.size, isChecked: true });
        return host.jobs.run(this.#strings()[cause], work);
      })
      .finally(() => (this.#writing = null));
    if (!result) return false;
    if (result.refusal) throw new Error(`${result.refusal.column.spec.title}: ${result.refusal.reason}`);
    if (changes.length === 0) finish(null);
    this.#show(changes, step.size - result.stored, current);
    return changes.length > 0;
  }

  async #writeRecords(
    step: CellStep<Item>,
    cause: Direction,
    finish: Finish<Item>,
    link: ServerLink,
  ): Promise<boolean> {
    const cells = step.recordsHolding('newValue');
    const saved =
      cells.length > 0 &&
      link.writeRecords(
        cells.map(({ row, column, oldValue }) => ({
          record: row.record!,
          column: column.modelColumn,
          value: oldValue,
        })),
      );
    // The model itself shows why the server refused.
    if (saved && !(await saved)) return false;
    finish(saved ? step.reversed(cause, cells) : null);

    // A record whose group or place has changed has no row until the pages have been fetched again.
    if (cells.some(({ row }) => row.record!.findRow() < 0)) await link.settled();
    const rows = new Map([...new Set(cells.map(({ row }) => row))].map((row) => [row, row.record!.findRow()]));
    const changes = cells.flatMap(({ row, column, columnId, oldValue, newValue }) => {
      const item = rows.get(row)!;
      const change = { item: item as Item, column: column.modelColumn, columnId };
      return item < 0 ? [] : [{ ...change, oldValue: newValue, newValue: oldValue }];
    });
    this.#show(changes, step.size - cells.length, (item) => item, cells.length > 0);
    this.#writing = { cause, take: () => undefined };
    try {
      if (changes.length > 0) this.#host.call(() => this.#host.events.emit('onCellsChanged', { changes, cause }));
    } finally {
      this.#writing = null;
    }
    return cells.length > 0;
  }

  /** Goes to a changed cell, and says what the user cannot see. */
  #show(
    changes: Changes<Item>,
    skipped: number,
    current: (item: Item) => Item | null,
    hasChanged = changes.length > 0,
  ): void {
    const { columns, expansion, cursor, viewport, messages, call } = this.#host;
    const strings = this.#strings();
    const reveal = ({ item, columnId }: Changes<Item>[number]): boolean => {
      const now = current(item);
      const address = now !== null && expansion.reveal(now);
      if (!address) return false;
      viewport.reveal(address);
      // Several selected rows are the user's work, which an undo must not cost.
      cursor.moveTo(address, cursor.multiple ? 'keep' : 'only', 'user');
      if (!columns.byId(columnId)) return false;
      cursor.setColumn(columnId, cursor.zone === 'header' ? 'cell' : cursor.zone);
      viewport.revealColumn(columnId);
      return true;
    };
    const tried = changes.slice(0, MOST_TRIED);
    const inShownColumns = tried.filter(({ columnId }) => columns.byId(columnId));
    const isShown = call(() => (inShownColumns.length > 0 ? inShownColumns : tried.slice(0, 1)).some(reveal));
    const notices = [skipped > 0 && strings.leftAlone(skipped), hasChanged && !isShown && strings.notShown];
    if (notices.some(Boolean)) messages.warn(notices.filter(Boolean).join(' '));
  }
}
