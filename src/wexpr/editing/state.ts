import { Layout } from '../layout/layout.js';
import { Handles } from '../tree/handles.js';
import type { Tree } from '../tree/tree.js';
import { ChangeLog } from './changes.js';
import { History } from './history.js';

/** The parts that an editable document is made of. */
export interface State {
  readonly tree: Tree;
  readonly handles: Handles;
  readonly layout: Layout;
  readonly history: History;
  readonly log: ChangeLog;
  readonly maxDepth: number;
}

export function createState(tree: Tree, maxDepth: number): State {
  const handles = new Handles(tree);
  const log = new ChangeLog(handles);
  return { tree, handles, layout: new Layout(tree), history: new History((cause) => log.flush(cause)), log, maxDepth };
}
