import { type Draft, listDrafts } from './draft-store.js';

// A draft that another tab is still writing must not be offered: discarding it would leave that tab without one.

/** Missing outside a secure context, where every draft then counts as abandoned. */
const locks = navigator.locks as LockManager | undefined;

/** Marks a draft as in use until the returned function is called, or the tab closes or crashes. */
export function holdDraft(id: string): () => void {
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  locks?.request(id, () => released).catch(() => undefined);
  return release;
}

/** Offers each stored draft as soon as no tab holds it, unless that tab has saved its work by then. */
export async function offerAbandonedDrafts(offer: (draft: Draft) => void, signal: AbortSignal): Promise<void> {
  const offerWhenFree = async ({ id }: Draft): Promise<void> => {
    await locks?.request(id, { signal }, () => undefined).catch(() => undefined);
    const latest = (await listDrafts()).find((draft) => draft.id === id);
    if (latest && !signal.aborted) offer(latest);
  };
  await Promise.all((await listDrafts()).map(offerWhenFree));
}
