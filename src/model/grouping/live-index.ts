import { runToEnd, type Work } from '../../base/slices.js';
import type { DataViewModel } from '../data-view-model.js';
import type { DataViewModelNotifier } from '../notifier.js';
import type { BucketEdits } from './bucket-edits.js';
import { GroupIndex, MOST_PLACED_AT_ONCE, type SortByValue } from './group-index.js';
import { areEquivalent, type Plan } from './plan.js';

export interface IndexOwner<Item> {
  /** The same object for as long as nothing that it is made from has changed. */
  plan(): Plan<Item>;
  /** Runs work in slices, the first of them at once, until it ends or the signal stops it. */
  run(work: Work<void>, signal: AbortSignal): Promise<unknown>;
  /** Calls `catchUp` now. */
  wake(): void;
  /** The filter threw this, and the old index stays. */
  fail(error: unknown): void;
  readonly sortByValue: SortByValue;
}

/** What a step of `catchUp` did: it changed some buckets, or put a new index in place of the `previous` one. */
export type IndexChange<Item> = { edits: BucketEdits<Item> } | { previous: GroupIndex<Item> | undefined };

/** Keeps an index in step with a model and a plan. The old one serves, and follows changes, until a new one is whole. */
export class LiveIndex<Item> {
  index: GroupIndex<Item> | undefined;
  readonly #model: DataViewModel<Item>;
  readonly #list: () => ArrayLike<Item>;
  readonly #owner: IndexOwner<Item>;
  #plan: Plan<Item> | undefined;
  #next: GroupIndex<Item> | undefined;
  #isDue = true;
  #isResetting = false;
  #job: AbortController | undefined;
  #waiting: { resolve: () => void; reject: (error: unknown) => void }[] = [];
  #disconnect: (() => void) | undefined;
  #heardRevision: number;

  /** `list` gives the rows of the model. */
  constructor(model: DataViewModel<Item>, list: () => ArrayLike<Item>, owner: IndexOwner<Item>) {
    this.#model = model;
    this.#list = list;
    this.#owner = owner;
    this.#heardRevision = model.revision;
  }

  /** Whether `index` is about to be replaced. */
  get isRebuilding(): boolean {
    return this.#isDue || !!this.#next;
  }

  /** Starts listening to the model. `then` hears each notification after this does. */
  connect(then: DataViewModelNotifier<Item>): void {
    if (this.#disconnect) return;
    const each = (note: (index: GroupIndex<Item>) => void): void => {
      if (this.index) note(this.index);
      if (this.#next) note(this.#next);
    };
    const addedOrDeleted = (_parent: Item | null, items: ArrayLike<Item> = []): void =>
      each((index) => index.noteAddedOrDeleted(items));
    const changed = (item: Item): void => each((index) => index.noteChanged(item));
    const resort = (): void => {
      addedOrDeleted(null);
      // A short list is placed row by row, so that rows which change groups keep their selection.
      each((index) => {
        if (index.items.length > MOST_PLACED_AT_ONCE) index.isOutdated = true;
        else for (const item of index.items) index.noteChanged(item);
      });
    };
    const stops = [
      this.#model.addNotifier({
        itemsAdded: addedOrDeleted,
        itemsDeleted: addedOrDeleted,
        childrenChanged: (parent) => addedOrDeleted(parent),
        itemChanged: changed,
        valueChanged: changed,
        itemsReplaced: (successors) => each((index) => index.replace(successors)),
        resort,
        cleared: () => this.#reset(false),
        beforeReset: () => this.#reset(true),
      }),
      this.#model.addNotifier(then),
    ];
    this.#disconnect = () => stops.forEach((stop) => stop());
    if (this.#model.revision !== this.#heardRevision) resort();
  }

  disconnect(): void {
    if (!this.#disconnect) return;
    this.#disconnect();
    this.#disconnect = undefined;
    this.#heardRevision = this.#model.revision;
    this.#stop();
    // Strict mode connects again at once, and the work then goes on.
    queueMicrotask(() => this.#disconnect ?? this.#release());
  }

  /** Has the rows grouped afresh, giving up work under way. */
  restart(): void {
    this.#stop();
    this.#isDue = true;
  }

  /** Resolves when the index is up to date. Rejects with what the filter threw. */
  settled(): Promise<void> {
    queueMicrotask(() => this.#disconnect && this.#owner.wake());
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Applies what is quick to apply, and starts the rest. `show` is called after each step, at least once. */
  catchUp(show: (change: IndexChange<Item> | undefined) => void): void {
    this.#followPlan();
    // A view that is not mounted hears no notification, so it must find the groups when it first reads them.
    if (!this.#disconnect) this.#start();
    do show(this.#update());
    while (this.#start());
    if (!this.#job && !this.#isDue) this.#release();
  }

  #followPlan(): void {
    const [previous, plan] = [this.#plan, this.#owner.plan()];
    if (plan === previous) return;
    this.#plan = plan;
    if (!previous || !areEquivalent(previous, plan, (this.index ?? this.#next)?.items ?? [])) this.restart();
    // A filter written inline is new on each render. Work under way finishes first, so those cannot starve it.
    else if (plan.matches !== previous.matches) this.#isDue = true;
    else if (this.index?.plan === previous) this.index.plan = plan;
  }

  #update(): IndexChange<Item> | undefined {
    const { index } = this;
    if (this.#next && !this.#job) {
      this.index = this.#next;
      this.#next = undefined;
      this.index.catchUp();
      return { previous: index };
    }
    return index?.isBehind ? { edits: index.catchUp() } : undefined;
  }

  /** Returns whether a new index is whole already. */
  #start(): boolean {
    if (this.#job || this.#isResetting) return false;
    if (this.#next) return true;
    this.#isDue ||= !!this.index?.isOutdated;
    if (!this.#isDue && !this.index?.isBehind) return false;
    // While React renders, only what needs no slices is done.
    if (!this.#disconnect && (!this.#isDue || this.#list().length > MOST_PLACED_AT_ONCE)) return false;

    const job = (this.#job = new AbortController());
    const work = this.#work(job, this.#isDue);
    this.#isDue = false;
    if (!this.#disconnect) runToEnd(work);
    else {
      void this.#owner.run(work, job.signal).then(() => {
        // Whoever runs the work has stopped it.
        if (this.#job === job) this.#stop();
        if (this.#disconnect) this.#owner.wake();
      });
    }
    return this.#hasNextReady;
  }

  get #hasNextReady(): boolean {
    return !!this.#next && !this.#job;
  }

  *#work(job: AbortController, isBuild: boolean): Work<void> {
    try {
      if (isBuild) yield* (this.#next = new GroupIndex(this.#list, this.#plan!)).build(this.#owner.sortByValue);
      while (!isBuild && this.index?.isBehind && this.#job === job) {
        this.#owner.wake();
        yield 0.5;
      }
    } catch (error) {
      if (this.#job !== job) return;
      this.#next = undefined;
      if (this.index) this.index.isOutdated = false;
      this.#owner.fail(error);
      for (const { reject } of this.#waiting.splice(0)) reject(error);
    }
    if (this.#job === job) this.#job = undefined;
  }

  #reset(isResetting: boolean): void {
    this.restart();
    this.index = undefined;
    this.#isResetting = isResetting;
  }

  #stop(): void {
    this.#job?.abort();
    this.#isDue ||= !!this.#next;
    this.#job = this.#next = undefined;
  }

  #release(): void {
    if (this.#waiting.length > 0) for (const { resolve } of this.#waiting.splice(0)) resolve();
  }
}
