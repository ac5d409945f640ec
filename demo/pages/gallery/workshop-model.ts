import { ArrayModel, type ItemAttr } from 'wexview';
import { BEST_FINISH, type Entry, makeJobs, makeQueue } from './jobs.js';

export const FIELDS = [
  'name',
  'shape',
  'progress',
  'copies',
  'filament',
  'priority',
  'finish',
  'due',
  'supports',
  'inspection',
  'note',
] as const;

const PROGRESS = FIELDS.indexOf('progress');
const PRIORITY = FIELDS.indexOf('priority');
const URGENT = 2;
const LATENCY_MILLISECONDS = 700;

/** Queues of print jobs. The last two stand for queues on a server, and one of those fails the first time. */
export class WorkshopModel extends ArrayModel<Entry> {
  readonly #remote = new Map<Entry | null, { jobs: Entry[]; failures: number }>();

  constructor() {
    const [annex, basement] = [makeQueue('Annex (slow)'), makeQueue('Basement (fails once)')];
    const queues = [
      makeQueue('Bench printer', makeJobs(0, 4)),
      makeQueue('Large printer', makeJobs(4, 2)),
      annex,
      basement,
    ];
    // The types are told from the values, where every number would be a double.
    const fields = FIELDS.map((field) => ({ field, type: field === 'copies' ? 'long' : undefined }));
    super(queues, fields, { getChildren: ({ jobs }) => jobs });
    this.#remote.set(annex, { jobs: makeJobs(7, 3), failures: 0 });
    this.#remote.set(basement, { jobs: makeJobs(10, 2), failures: 1 });
  }

  override hasContainerColumns(): boolean {
    return false;
  }

  override getAttr(entry: Entry, column: number): ItemAttr | null {
    if (entry.jobs) return { bold: true };
    return column === PRIORITY && entry.priority === URGENT ? { color: 'var(--error)' } : null;
  }

  override loadChildren(queue: Entry | null, signal: AbortSignal): Promise<void> | undefined {
    return queue && this.#remote.has(queue) ? this.#fetchJobs(queue, signal) : undefined;
  }

  /** Whether jobs can be put there. */
  isLoadedQueue(entry: Entry | null): boolean {
    return !!entry?.jobs && !this.#remote.has(entry);
  }

  /** Moves jobs to an index of a queue, counted before they leave it, or for -1 to its end. */
  move(jobs: readonly Entry[], queue: Entry, index: number): void {
    const target = queue.jobs!;
    const successor = index < 0 ? undefined : target.slice(index).find((job) => !jobs.includes(job));
    for (const job of jobs) {
      const origin = this.getParent(job)!;
      origin.jobs!.splice(origin.jobs!.indexOf(job), 1);
      if (origin !== queue) this.itemDeleted(origin, job);
      target.splice(successor ? target.indexOf(successor) : target.length, 0, job);
      if (origin !== queue) this.itemAdded(queue, job);
      else this.childrenChanged(queue);
    }
  }

  /** Prints a little more of each job, less for a finer finish, and starts a finished one again. */
  advance(): void {
    for (const job of this.getChildren(null).flatMap(({ jobs }) => jobs!)) {
      this.changeValue(
        job.progress === 100 ? 0 : Math.min(100, job.progress! + 1 + BEST_FINISH - job.finish!),
        job,
        PROGRESS,
      );
    }
  }

  async #fetchJobs(queue: Entry, signal: AbortSignal): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, LATENCY_MILLISECONDS));
    signal.throwIfAborted();
    const remote = this.#remote.get(queue);
    // The other view may have fetched them meanwhile.
    if (!remote) return;
    if (remote.failures-- > 0) throw new Error('No answer');
    this.#remote.delete(queue);
    queue.jobs!.push(...remote.jobs);
    this.itemsAdded(queue, remote.jobs);
  }
}
