import type { ReactNode } from 'react';
import type { DataViewColumn } from '../../controls/control-props.js';
import type { Cell } from '../../renderers/cell.js';
import { TextRenderer, type TextRendererOptions } from '../../renderers/text-renderer.js';
import { editText } from '../../variant/text.js';
import type { NodeType } from '../../wexpr/sink.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { COMMENT, KEY, NODE_COLUMNS, TYPE, VALUE } from '../models/node-columns.js';
import { unmistakable } from '../models/preview.js';
import { holdsRecords, type TableShape } from '../models/record-keys.js';
import type { WexprTableModel } from '../models/table-model.js';
import type { Editor } from '../session/editor.js';
import { drawComment, drawKey, drawTile, drawValue } from './cells.js';

type Column = DataViewColumn<NodeId>;
type Draw = (cell: Cell<NodeId>) => ReactNode;

/** The text renderer's editor, with a look of our own. */
class NodeRenderer extends TextRenderer<NodeId> {
  readonly #draw: Draw;

  constructor(draw: Draw, options?: TextRendererOptions<NodeId>) {
    super(options);
    this.#draw = draw;
  }

  override render(cell: Cell<NodeId>): ReactNode {
    return this.#draw(cell);
  }
}

/** Key, value, type and, if the document has any, comment. */
export function nodeColumns(editor: Editor): Column[] {
  const type = new TextRenderer<NodeId>({ format: (name) => editor.strings[name as NodeType] });
  return [
    { ...keyColumn(editor), width: 140, flex: 1 },
    { ...valueColumn(editor), width: 170, flex: 3 },
    { title: editor.strings.typeColumn, modelColumn: TYPE, width: 72, sortable: true, renderer: type },
    ...commentColumns(editor),
  ];
}

/** Records get a column for each key; other entries are shown as in the tree. */
export function reportColumns(editor: Editor, table: WexprTableModel, { keys, hasOtherRows }: TableShape): Column[] {
  const { nodes } = editor.document;
  const isArray = nodes.type(table.container) === 'array';
  const first: Column = isArray
    ? { ...keyColumn(editor), title: editor.strings.indexColumn, width: 76 }
    : { ...keyColumn(editor), width: 140 };
  if (keys.length === 0 || !holdsRecords(nodes, table.container)) return [first, ...nodeColumns(editor).slice(1)];

  const drawField: Draw = ({ item, column }) => {
    const field = table.nodeAt(item, column);
    return field === undefined ? '' : drawValue(editor, field);
  };
  const renderer = new NodeRenderer(drawField, { mode: modeOf(editor), multiline: true });
  const fields = keys.map((key, index): Column => {
    const title = key.trim() === '' ? unmistakable(key) : key;
    return {
      title,
      modelColumn: NODE_COLUMNS + index,
      width: 120,
      flex: 1,
      sortable: true,
      reorderable: true,
      renderer,
    };
  });
  const others = hasOtherRows ? [{ ...valueColumn(editor), width: 140, flex: 1 }] : [];
  return [{ ...first, pinned: 'start' }, ...fields, ...others, ...commentColumns(editor)];
}

/** The one column of the list and icon views. */
export function tileColumns(editor: Editor): Column[] {
  const renderer = new NodeRenderer(({ item }) => drawTile(editor, item), { mode: modeOf(editor) });
  return [{ ...keyColumn(editor), renderer }];
}

function keyColumn(editor: Editor): Column {
  const renderer = new NodeRenderer(({ item }) => drawKey(editor, item), { mode: modeOf(editor) });
  return { title: editor.strings.keyColumn, modelColumn: KEY, sortable: true, renderer };
}

function valueColumn(editor: Editor): Column {
  const renderer = new NodeRenderer(({ item }) => drawValue(editor, item), { mode: modeOf(editor), multiline: true });
  return { title: editor.strings.valueColumn, modelColumn: VALUE, sortable: true, renderer };
}

function commentColumns({ document, strings }: Editor): Column[] {
  if (!document.nodes.hasComments) return [];
  const renderer = new NodeRenderer(({ value }) => drawComment(editText(value)));
  return [{ title: strings.commentColumn, modelColumn: COMMENT, width: 160, flex: 2, sortable: true, renderer }];
}

function modeOf({ readOnly }: Editor): 'inert' | 'editable' {
  return readOnly ? 'inert' : 'editable';
}
