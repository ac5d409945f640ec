import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { NODE_COLUMNS } from '../../documents/wexpr/node-columns.js';
import type { Editor } from '../session/editor.js';
import { currentOf } from './targets.js';

// In a table of records, commands about one value mean the cell with the cursor, not its whole row.

export interface Field {
  readonly key: string;
  readonly column: number;
}

/** The key whose column has the cursor, if the current row is a record. */
export function currentField(editor: Editor): Field | undefined {
  const { document, session } = editor;
  const { view, table } = session.state;
  if (view !== 'report' || !table || document.nodes.type(currentOf(editor)) !== 'map') return undefined;
  const column = session.list?.getCurrentColumn() ?? -1;
  const key = table.keys[column - NODE_COLUMNS];
  return key === undefined ? undefined : { key, column };
}

/** The value under the cursor; `undefined` in the blank cell of a missing key. */
export function currentValue(editor: Editor): NodeId | undefined {
  const field = currentField(editor);
  return field ? editor.document.nodes.childForKey(currentOf(editor), field.key) : currentOf(editor);
}

/** For `isEnabled` and `isChecked`: there is a value under the cursor, and it passes a test. */
export function isOnValue(test: (nodes: DocumentNodes, node: NodeId) => boolean): (editor: Editor) => boolean {
  return (editor) => {
    const node = currentValue(editor);
    return node !== undefined && test(editor.document.nodes, node);
  };
}
