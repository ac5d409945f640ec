import type { Work } from '../../base/slices.js';
import type { Editor } from './editor.js';

/** Ends long work with an error if the document is edited during one of its pauses. */
export function* whileUnchanged<Result>({ document, strings }: Editor, work: Work<Result>): Work<Result> {
  const { revision } = document;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
    if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
  }
}
