import { Layout } from '../layout/layout.js';
import type { Limits } from '../limits.js';
import type { Source } from '../reading.js';
import { ROOT, type Token } from '../text/token-index.js';
import { Handles } from '../tree/handles.js';
import type { Tree } from '../tree/tree.js';
import { ChangeLog } from './changes.js';
import { History } from './history.js';

/** What an edit does besides what was asked, and a user would want to hear of first. */
export interface SideEffects {
  /** References that get a value of their own, and no longer follow their definition. */
  copiedUses: number;
  /** Entries that a repeated key hides, and that go from the text with their comments. */
  droppedRepeats: number;
}

/** The text that a document was opened from, or that last replaced the whole of it. */
export interface WholeText {
  readonly bytes: Uint8Array;
  readonly root: Token;
  /** The first keys that repeat an earlier one in their map. */
  readonly duplicates: readonly Token[];
}

/** The parts that an editable document is made of. */
export interface State {
  readonly tree: Tree;
  readonly handles: Handles;
  readonly layout: Layout;
  readonly history: History;
  readonly log: ChangeLog;
  readonly limits: Limits;
  /** A binary file cannot hold comments, names or quotes. */
  readonly isBinary: boolean;
  readonly resolve: Source['resolve'];
  /** Totals since the document was opened. */
  readonly sideEffects: SideEffects;
  /** By name, the last number that a copy of it got. */
  readonly nameNumbers: Map<string, number>;
  text: WholeText;
}

export function createState({ tree, limits, form, duplicates, resolve }: Source): State {
  const handles = new Handles(tree);
  const log = new ChangeLog(handles);
  return {
    tree,
    handles,
    layout: new Layout(tree),
    history: new History((cause) => log.flush(cause)),
    log,
    limits,
    isBinary: !('encoding' in form),
    resolve,
    sideEffects: { copiedUses: 0, droppedRepeats: 0 },
    nameNumbers: new Map(),
    text: { bytes: tree.index.source, root: ROOT, duplicates },
  };
}
