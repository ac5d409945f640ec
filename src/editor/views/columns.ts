import { createElement, type ReactNode } from 'react';
import type { DataViewColumn } from '../../controls/columns.js';
import type { Cell, CellEditorProps } from '../../renderers/cell.js';
import { ChoiceRenderer } from '../../renderers/choice-renderer.js';
import { TextRenderer, type TextRendererOptions } from '../../renderers/text-renderer.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { NodeId } from '../../wexpr/internal.js';
import { type CommentRows, isCommentRow } from '../../documents/wexpr/comment-rows.js';
import { COMMENT, KEY, NODE_COLUMNS, TYPE, VALUE } from '../../documents/wexpr/node-columns.js';
import { visibleKey } from '../../documents/wexpr/preview.js';
import { holdsRecords, type TableShape } from '../../documents/wexpr/record-keys.js';
import type { WexprTableModel } from '../../documents/wexpr/table-model.js';
import {
  type CellOptions,
  renderComment,
  renderField,
  renderKey,
  renderLooseComment,
  renderTile,
  renderType,
  renderValue,
} from './cells.js';
import { WrappingInput } from './wrapping-input.js';

type Column = DataViewColumn<NodeId>;
type Draw = (cell: Cell<NodeId>) => ReactNode;

interface NodeRendererOptions extends TextRendererOptions<NodeId> {
  /** Whether an item's editor wraps, and takes line breaks. */
  readonly wraps?: (item: NodeId) => boolean;
  readonly choicesAt?: (item: NodeId, column: number) => readonly string[] | undefined;
}

/** Fitting a column to a longer text would push the other columns out of sight. */
const LONG_TEXT = 36;
const LONG_TEXT_WIDTH = 260;

/** The text renderer's editor or a list of choices, with a look of our own. */
class NodeRenderer extends TextRenderer<NodeId> {
  readonly #draw: Draw;
  readonly #options: NodeRendererOptions;

  constructor(draw: Draw, options: NodeRendererOptions = {}) {
    super(options);
    this.#draw = draw;
    this.#options = options;
  }

  override renderEditor(editor: CellEditorProps<NodeId>): ReactNode {
    const choices = this.#options.choicesAt?.(editor.item, editor.column);
    if (choices) return new ChoiceRenderer<NodeId>({ choices }).renderEditor(editor);
    return this.#options.wraps?.(editor.item) ? createElement(WrappingInput, { editor }) : super.renderEditor(editor);
  }

  override render(cell: Cell<NodeId>): ReactNode {
    return this.#draw(cell);
  }

  override getWidth(value: CellValue): number | undefined {
    return editText(value).length > LONG_TEXT ? LONG_TEXT_WIDTH : undefined;
  }
}

/** The columns of nodes, of which the first also shows the comments that have rows. */
export function treeColumns(
  options: CellOptions,
  commentRows: CommentRows,
  { hasComments, isNarrow }: { hasComments: boolean; isNarrow: boolean },
): Column[] {
  const draw: Draw = ({ item }) =>
    isCommentRow(item) ? renderLooseComment(options, commentRows.read(item)) : renderKey(options, item);
  const [key, ...others] = nodeColumns(options, hasComments);
  const renderer = new NodeRenderer(draw, { mode: modeOf(options), wraps: isCommentRow });
  // A value's look gives its type away, so on a phone the keys get that room.
  if (!isNarrow) return [{ ...key!, renderer }, ...others];
  return [
    { ...key!, renderer, width: 196, pinned: 'start' },
    ...others.filter(({ modelColumn }) => modelColumn !== TYPE).map((column) => ({ ...column, width: 160 })),
  ];
}

/** Key, value and type, and comment if there are any to show. */
function nodeColumns(options: CellOptions, hasComments: boolean): Column[] {
  const type = new NodeRenderer(({ item }) => renderType(options, item));
  return [
    { ...keyColumn(options), width: 170, flex: 2 },
    { ...valueColumn(options), width: 176, flex: 3 },
    { title: options.strings.typeColumn, modelColumn: TYPE, width: 76, sortable: true, renderer: type },
    ...(hasComments ? [commentColumn(options)] : []),
  ];
}

/** Records get a column for each key; other entries are shown as in the tree. */
export function reportColumns(options: CellOptions, table: WexprTableModel, shape: TableShape): Column[] {
  const { nodes } = options;
  const { keys, hasOtherRows, hasComments } = shape;
  const isArray = nodes.type(table.container) === 'array';
  const first: Column = isArray
    ? { ...keyColumn(options), title: options.strings.indexColumn, width: 76 }
    : { ...keyColumn(options), width: 'auto', minWidth: 100 };
  if (keys.length === 0 || !holdsRecords(nodes, table.container))
    return nodeColumns(options, hasComments).with(0, first);
  return [
    { ...first, pinned: 'start' },
    ...fieldColumns(options, table, keys),
    ...(hasOtherRows ? [{ ...valueColumn(options), width: 140, flex: 1 }] : []),
    ...(hasComments ? [commentColumn(options)] : []),
  ];
}

/** The one column of the list and icon views. */
export function tileColumns(options: CellOptions): Column[] {
  const renderer = new NodeRenderer(({ item }) => renderTile(options, item), { mode: modeOf(options) });
  return [{ ...keyColumn(options), renderer }];
}

function keyColumn(options: CellOptions): Column {
  const renderer = new NodeRenderer(({ item }) => renderKey(options, item), { mode: modeOf(options) });
  return { title: options.strings.keyColumn, modelColumn: KEY, sortable: true, renderer };
}

function valueColumn(options: CellOptions): Column {
  const renderer = new NodeRenderer(({ item }) => renderValue(options, item), {
    mode: modeOf(options),
    wraps: () => true,
    choicesAt: options.choicesOf,
  });
  return { title: options.strings.valueColumn, modelColumn: VALUE, sortable: true, renderer };
}

function commentColumn(options: CellOptions): Column {
  const { strings } = options;
  const renderer = new NodeRenderer(({ value }) => renderComment(options, editText(value)), {
    mode: modeOf(options),
    wraps: () => true,
  });
  return { title: strings.commentColumn, modelColumn: COMMENT, width: 160, flex: 2, sortable: true, renderer };
}

function fieldColumns(options: CellOptions, table: WexprTableModel, keys: readonly string[]): Column[] {
  const drawField: Draw = ({ item, column }) => renderField(options, table.nodeAt(item, column));
  const choicesAt = (item: NodeId, column: number): readonly string[] | undefined => {
    const node = table.nodeAt(item, column);
    return node === undefined ? undefined : options.choicesOf(node);
  };
  const renderer = new NodeRenderer(drawField, { mode: modeOf(options), wraps: () => true, choicesAt });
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

function modeOf({ readOnly }: CellOptions): 'inert' | 'editable' {
  return readOnly ? 'inert' : 'editable';
}
