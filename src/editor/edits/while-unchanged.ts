import type { Work } from '../../base/slices.js';
import type { WexprDocument } from '../../wexpr/index.js';

/** Gives up on long work, with `undefined`, if the document is edited during one of its pauses. */
export function* whileUnchanged<Result>(document: WexprDocument, work: Work<Result>): Work<Result | undefined> {
  const { revision } = document;
  while (document.revision === revision) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
  }
  return undefined;
}
