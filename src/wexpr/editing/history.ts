import type { Work } from '../../base/slices.js';
import { WexprError } from '../errors.js';

export interface Step {
  readonly redo: () => void;
  readonly undo: () => void;
}

export interface Transaction {
  readonly previous: Transaction | undefined;
  readonly revision: number;
  readonly steps: readonly Step[];
  /** It is undone and redone together with the one before it. */
  readonly continues: boolean;
}

export type ChangeCause = 'edit' | 'undo' | 'redo';

/** Groups reversible steps into transactions, and keeps those for undo and redo. */
export class History {
  readonly #done: Transaction[] = [];
  #undone: Transaction[] = [];
  /** What could be redone before the latest transaction. */
  #displaced: Transaction[] = [];
  #steps: Step[] | undefined;
  #lastRevision = 0;
  #isReporting = false;
  readonly #report: (cause: ChangeCause | undefined) => void;

  /** `report` is called whenever the state has settled; without a cause if it is back where it was. */
  constructor(report: (cause: ChangeCause | undefined) => void) {
    this.#report = report;
  }

  /** Identifies the present state: 0 at first, and the same number again after undo or redo returns to it. */
  get revision(): number {
    return this.#steps?.length ? -1 : (this.#done.at(-1)?.revision ?? 0);
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** The step that led to the present state. */
  get lastStep(): Step | undefined {
    return this.#steps?.at(-1) ?? this.#done.at(-1)?.steps.at(-1);
  }

  /** Takes a step, within a transaction. */
  step(redo: () => void, undo: () => void): void {
    redo();
    this.#steps!.push({ redo, undo });
  }

  /** Runs `edit` whole or not at all. A transaction inside another becomes part of it. */
  transact<Result>(edit: () => Result, continues = false): Result {
    if (this.#steps) return this.#attempt(edit, this.#steps);
    this.#expectIdle();
    const steps = (this.#steps = []);
    try {
      return this.#attempt(edit, steps);
    } finally {
      this.#steps = undefined;
      if (steps.length > 0) {
        this.#done.push({ previous: this.#done.at(-1), revision: ++this.#lastRevision, steps, continues });
        this.#displaced = this.#undone.splice(0);
      }
      this.#settle(steps.length > 0 ? 'edit' : undefined);
    }
  }

  /** Makes a transaction of each stretch of some work, and one undo step of them all. Returns whether it got to the end. */
  *transactInParts(work: Work<void>): Work<boolean> {
    const start = this.revision;
    let reached = start;
    let isDone = false;
    try {
      while (this.revision === reached) {
        const step = this.transact(() => work.next(), reached !== start);
        reached = this.revision;
        if (step.done) return (isDone = true);
        yield step.value;
      }
      return false;
    } finally {
      if (!isDone && reached !== start && this.revision === reached) this.#travel(this.#done, [], 'undo');
    }
  }

  /** Runs `edit`, and joins the transactions that it makes to the latest one. Observers hear of each as usual. */
  amend<Result>(edit: () => Result): Result {
    const [first, displaced] = [this.#done.length - 1, this.#displaced];
    const result = edit();
    const joined = first < 0 ? [] : this.#done.slice(first);
    if (joined.length > 1) {
      const steps = joined.flatMap((transaction) => transaction.steps);
      this.#done.splice(first, joined.length, { ...joined[0]!, revision: joined.at(-1)!.revision, steps });
      this.#displaced = displaced;
    }
    return result;
  }

  /** Undoes the transaction that has just been made, as if it never had been: redo goes where it went before. */
  retract(): void {
    this.#expectIdle();
    const transaction = this.#done.pop();
    if (!transaction) return;
    undoAll(transaction.steps);
    this.#undone = transaction.revision === this.#lastRevision ? this.#displaced : [];
    this.#settle('undo');
  }

  /** Runs `edit`, within a transaction, and returns the steps that it took. */
  record(edit: () => void): readonly Step[] {
    const start = this.#steps!.length;
    edit();
    return this.#steps!.slice(start);
  }

  /** Takes back the latest steps, by new steps. */
  reverse(steps: readonly Step[]): void {
    for (const { redo, undo } of steps.toReversed()) this.step(undo, redo);
  }

  /** Runs `edit` for its result alone, and takes its steps back. */
  rehearse<Result>(edit: () => Result): Result {
    return this.transact(() => {
      const steps = this.#steps!;
      const start = steps.length;
      try {
        return edit();
      } finally {
        undoAll(steps.splice(start));
      }
    });
  }

  /** The transaction that made a revision, if undo or redo can still reach it. */
  find(revision: number): Transaction | undefined {
    const made = (transaction: Transaction): boolean => transaction.revision === revision;
    return this.#done.findLast(made) ?? this.#undone.find(made);
  }

  /** Calls `read` in the state after a transaction, or in the first state, even if redo can no longer reach it. */
  visit<Result>(target: Transaction | undefined, read: () => Result): Result {
    const forward: Transaction[] = [];
    const done = new Set<Transaction | undefined>(this.#done);
    let common = target;
    for (; common && !done.has(common); common = common.previous) forward.push(common);
    const back = [
      ...this.#done.slice(common ? this.#done.indexOf(common) + 1 : 0).flatMap(({ steps }) => steps),
      ...(this.#steps ?? []),
    ];
    const ahead = forward.reverse().flatMap(({ steps }) => steps);
    undoAll(back);
    redoAll(ahead);
    try {
      return read();
    } finally {
      undoAll(ahead);
      redoAll(back);
    }
  }

  undo(): boolean {
    return this.#travel(this.#done, this.#undone, 'undo');
  }

  redo(): boolean {
    return this.#travel(this.#undone, this.#done, 'redo');
  }

  #attempt<Result>(edit: () => Result, steps: Step[]): Result {
    const start = steps.length;
    try {
      return edit();
    } catch (error) {
      undoAll(steps.splice(start));
      throw error;
    }
  }

  #travel(from: Transaction[], to: Transaction[], direction: 'undo' | 'redo'): boolean {
    this.#expectIdle();
    if (from.length === 0) return false;
    do {
      const transaction = from.pop()!;
      if (direction === 'undo') undoAll(transaction.steps);
      else redoAll(transaction.steps);
      to.push(transaction);
    } while ((direction === 'undo' ? to : from).at(-1)?.continues);
    this.#settle(direction);
    return true;
  }

  #settle(cause: ChangeCause | undefined): void {
    this.#isReporting = true;
    try {
      this.#report(cause);
    } finally {
      this.#isReporting = false;
    }
  }

  #expectIdle(): void {
    if (this.#steps) throw new WexprError('InvalidEdit', 'Undo and redo cannot run inside a transaction');
    // Listeners that have yet to hear of this change would hear of the next one first.
    if (this.#isReporting) throw new WexprError('InvalidEdit', 'A listener cannot edit: defer it with queueMicrotask');
  }
}

function redoAll(steps: readonly Step[]): void {
  for (const step of steps) step.redo();
}

function undoAll(steps: readonly Step[]): void {
  for (let at = steps.length - 1; at >= 0; at--) steps[at]!.undo();
}
