import type { WexprDocument } from 'wexview/wexpr';
import { deleteDraft, putDraft } from './draft-store.js';

const DELAY_MILLISECONDS = 400;
/** A large document waits longer, so that writing drafts takes a small share of the time. */
const DELAY_PER_MILLISECOND_SPENT = 20;

export interface OpenDocument {
  readonly document: WexprDocument;
  readonly fileName: string;
  readonly draftId: string;
}

/**
 * Keeps a draft while a document is modified, until the returned function is called.
 * `report` hears of each attempt: why it failed, or `null`.
 */
export function keepDraft(open: OpenDocument, report: (failure: string | null) => void): () => void {
  const { document: wexpr, fileName, draftId } = open;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let delay = DELAY_MILLISECONDS;

  const write = async (): Promise<void> => {
    if (!wexpr.modified) return deleteDraft(draftId);
    const start = performance.now();
    const file = new File([wexpr.save() as Uint8Array<ArrayBuffer>], fileName);
    delay = Math.max(DELAY_MILLISECONDS, (performance.now() - start) * DELAY_PER_MILLISECOND_SPENT);
    return putDraft({ id: draftId, file, keptAt: Date.now() });
  };
  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    write().then(
      () => report(null),
      (error: unknown) => report(error instanceof Error ? error.message || error.name : String(error)),
    );
  };

  const unsubscribe = wexpr.subscribe(() => {
    timer ??= setTimeout(flush, delay);
    if (!wexpr.modified) flush();
  });
  document.addEventListener('visibilitychange', flush);
  addEventListener('beforeunload', flush);
  return () => {
    clearTimeout(timer);
    unsubscribe();
    document.removeEventListener('visibilitychange', flush);
    removeEventListener('beforeunload', flush);
  };
}
