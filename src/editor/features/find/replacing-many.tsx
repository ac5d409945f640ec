import type { ReactNode } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { runInSlices } from '../../../base/slices.js';
import { Dialog } from '../../../ui/dialog.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { DialogHost } from '../../session/overlays.js';
import { type Change, makeChanges } from './replacements.js';

/**
 * Makes changes as one undo step, behind a dialog that keeps the user from editing or saving a half-changed document.
 * Resolves to `false` if that is closed first, which takes them back.
 */
export async function replaceInSlices(
  { overlays, strings }: DialogHost,
  document: WexprDocument,
  changes: readonly Change[],
): Promise<boolean> {
  const stop = new AbortController();
  const percent = createStore(() => 0);
  const shown = overlays.show((close) => (
    <Dialog title={strings.replacing} cancelLabel={strings.cancel} onCancel={close}>
      <Progress label={strings.replacing} percent={percent} />
    </Dialog>
  ));
  void shown.then(() => stop.abort());
  try {
    const isWhole = await runInSlices(document.edits.inParts(makeChanges(document, changes)), {
      signal: stop.signal,
      onProgress: (fraction) => percent.setState(Math.floor(fraction * 100)),
    });
    if (!isWhole) throw new Error(strings.replacingInterrupted);
    return true;
  } catch (error) {
    if (stop.signal.aborted) return false;
    throw error;
  } finally {
    if (!stop.signal.aborted) overlays.close();
  }
}

function Progress({ label, percent }: { label: string; percent: StoreApi<number> }): ReactNode {
  return <progress className="wxe-progress" aria-label={label} max={100} value={useStore(percent)} />;
}
