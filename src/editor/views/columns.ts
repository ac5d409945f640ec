import type { ReactNode } from 'react';
import type { DataViewColumn } from '../../controls/control-props.js';
import type { Cell } from '../../renderers/cell.js';
import { TextRenderer, type TextRendererOptions } from '../../renderers/text-renderer.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { NodeId, NodeType } from '../../wexpr/internal.js';
import { COMMENT, KEY, NODE_COLUMNS, TYPE, VALUE } from '../../documents/wexpr/node-columns.js';
import { visibleKey } from '../../documents/wexpr/preview.js';
import { holdsRecords, type TableShape } from '../../documents/wexpr/record-keys.js';
import type { WexprTableModel } from '../../documents/wexpr/table-model.js';
import type { Editor } from '../session/editor.js';
import { drawComment, drawKey, drawTile, drawValue } from './cells.js';

type Column = DataViewColumn<NodeId>;
type Draw = (cell: Cell<NodeId>) => ReactNode;

/** Fitting a column to a longer text would push the other columns out of sight. */
const LONG_TEXT = 36;
const LONG_TEXT_WIDTH = 260;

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

  override getWidth(value: CellValue): number | undefined {
    return editText(value).length > LONG_TEXT ? LONG_TEXT_WIDTH : undefined;
  }
}

/** Key, value and type, and comment if there are any to show. */
export function nodeColumns(editor: Editor, hasComments: boolean): Column[] {
  const type = new TextRenderer<NodeId>({ format: (name) => editor.strings[name as NodeType] });
  return [
    { ...keyColumn(editor), width: 140, flex: 1 },
    { ...valueColumn(editor), width: 176, flex: 3 },
    { title: editor.strings.typeColumn, modelColumn: TYPE, width: 72, sortable: true, renderer: type },
    ...(hasComments ? [commentColumn(editor)] : []),
  ];
}

/** Records get a column for each key; other entries are shown as in the tree. */
export function reportColumns(editor: Editor, table: WexprTableModel, shape: TableShape): Column[] {
  const { nodes } = editor.document;
  const { keys, hasOtherRows, hasComments } = shape;
  const isArray = nodes.type(table.container) === 'array';
  const first: Column = isArray
    ? { ...keyColumn(editor), title: editor.strings.indexColumn, width: 76 }
    : { ...keyColumn(editor), width: 'auto', minWidth: 100 };
  if (keys.length === 0 || !holdsRecords(nodes, table.container))
    return nodeColumns(editor, hasComments).with(0, first);
  return [
    { ...first, pinned: 'start' },
    ...fieldColumns(editor, table, keys),
    ...(hasOtherRows ? [{ ...valueColumn(editor), width: 140, flex: 1 }] : []),
    ...(hasComments ? [commentColumn(editor)] : []),
  ];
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

function commentColumn({ strings }: Editor): Column {
  const renderer = new NodeRenderer(({ value }) => drawComment(editText(value)));
  return { title: strings.commentColumn, modelColumn: COMMENT, width: 160, flex: 2, sortable: true, renderer };
}

function fieldColumns(editor: Editor, table: WexprTableModel, keys: readonly string[]): Column[] {
  const drawField: Draw = ({ item, column }) => {
    const field = table.nodeAt(item, column);
    return field === undefined ? '' : drawValue(editor, field);
  };
  const renderer = new NodeRenderer(drawField, { mode: modeOf(editor), multiline: true });
  return keys.map((key, index) => ({
    title: visibleKey(key),
    modelColumn: NODE_COLUMNS + index,
    width: 'auto',
    minWidth: 96,
    sortable: true,
    reorderable: true,
    renderer,
  }));
}

function modeOf({ readOnly }: Editor): 'inert' | 'editable' {
  return readOnly ? 'inert' : 'editable';
}
