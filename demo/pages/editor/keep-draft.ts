import type { WexprDocument } from 'wexview/wexpr';
import { reasonOf } from '../../kit/wording.js';
import { holdDraft } from './draft-locks.js';
import { deleteDraft, putDraft } from './draft-store.js';

const DELAY_MILLISECONDS = 400;
/** A large document waits longer, so that writing drafts takes a small share of the time. */
const DELAY_PER_MILLISECOND_SPENT = 5;

export interface OpenDocument {
  readonly document: WexprDocument;
  readonly fileName: string;
  readonly draftId: string;
}

interface Keeper {
  readonly getFile: () => Promise<File>;
  /** Hears of each attempt: why it failed, or `null`. */
  readonly report: (failure: string | null) => void;
}

/** Keeps a draft while a document is modified, until the returned function is called. */
export function keepDraft({ document: wexpr, draftId }: OpenDocument, { getFile, report }: Keeper): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let delay = DELAY_MILLISECONDS;
  let lastWrite = Promise.resolve();
  let isStopped = false;

  const write = async (): Promise<void> => {
    const start = performance.now();
    const file = wexpr.modified && !isStopped ? await getFile() : null;
    delay = Math.max(DELAY_MILLISECONDS, (performance.now() - start) * DELAY_PER_MILLISECOND_SPENT);
    if (!isStopped) await (file ? putDraft({ id: draftId, file, keptAt: Date.now() }) : deleteDraft(draftId));
  };
  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    // One after another, so that an older draft never lands on top of a newer.
    lastWrite = lastWrite.then(write).then(
      () => report(null),
      (error: unknown) => report(reasonOf(error)),
    );
  };

  const release = holdDraft(draftId);
  const unsubscribe = wexpr.subscribe(() => {
    timer ??= setTimeout(flush, delay);
    if (!wexpr.modified) flush();
  });
  document.addEventListener('visibilitychange', flush);
  addEventListener('beforeunload', flush);
  return () => {
    isStopped = true;
    clearTimeout(timer);
    release();
    unsubscribe();
    document.removeEventListener('visibilitychange', flush);
    removeEventListener('beforeunload', flush);
  };
}
