import type { Answer, Question } from './postgres.worker.js';

/** PostgreSQL in a worker, so that the page keeps answering while it sorts. It runs one query at a time. */
export class WorkerClient {
  readonly #worker = new Worker(new URL('./postgres.worker.ts', import.meta.url), { type: 'module' });
  readonly #failure = new Promise<Answer>((resolve) => {
    this.#worker.onerror = ({ message }) => resolve({ reason: message || 'The worker did not load.' });
  });
  #queue: Promise<unknown> = Promise.resolve();

  /** A query that is aborted while it waits its turn is never sent. */
  query(text: string, values: unknown[], signal?: AbortSignal): Promise<{ rows: unknown[] }> {
    const result = this.#queue.then(async () => {
      signal?.throwIfAborted();
      const answer = await Promise.race([this.#failure, this.#ask({ text, values })]);
      if ('reason' in answer) throw Object.assign(new Error(answer.reason), { code: answer.code });
      return answer;
    });
    this.#queue = Promise.allSettled([result]);
    return result;
  }

  /** Frees the database. Queries that are under way never settle. */
  close(): void {
    this.#worker.terminate();
  }

  #ask(question: Question): Promise<Answer> {
    return new Promise((resolve) => {
      this.#worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
      this.#worker.postMessage(question);
    });
  }
}
