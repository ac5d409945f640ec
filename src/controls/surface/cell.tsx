import type { Decoration } from '../feature/feature.js';
import { type CSSProperties, Fragment, type ReactNode } from 'react';
import type { CellFrame, RowFrame } from '../../engine/frame/frame.js';
import { reasonOf, type Strings } from '../../engine/status/strings.js';
import type { ItemAttr } from '../../model/item-attr.js';
import { CellBoundary, FailedCell } from './cell-boundary.js';
import { CellEditor, type EditCommands } from './cell-editor.js';
import type { ColumnStyle } from './column-styles.js';

const CELL_PADDING = 18;
/** The most that an ASCII character takes, and the most that the narrower ones do. */
const WIDE_EMS = 1.15;
const NARROW_EMS = 0.75;
const NARROW = '0123456789.,:-/ abcdefghijklnopqrstuvxyz';

/** What all rows share. A new object repaints them all. */
export interface RowContext<Item> {
  readonly commands: EditCommands<Item>;
  readonly styles: readonly ColumnStyle<Item>[];
  readonly idPrefix: string;
  readonly isFlow: boolean;
  readonly isTree: boolean;
  readonly isMeasured: boolean;
  readonly expanderColumn: string | undefined;
  readonly headerRows: number;
  readonly indent: number;
  /** Of the cells, in pixels. `Infinity` until it is measured. */
  readonly fontSize: number;
  readonly draggable: boolean;
  readonly strings: Strings;
}

/** A function and not a component, because a fiber for each cell is a large part of the cost of scrolling. */
export function drawCell<Item>(context: RowContext<Item>, row: RowFrame<Item>, at: number, prelit: boolean): ReactNode {
  const columnStyle = context.styles[at]!;
  const cell = row.cells[at]!;
  const { column } = columnStyle;
  const decoration: Decoration | undefined = cell.decoration;
  const isEdited = row.edit?.columnId === column.id;
  const isCurrent = row.currentColumn === column.id;
  const isExpander = context.isTree && column.id === context.expanderColumn;
  const attr = decoration?.attr ? { ...cell.attr, ...decoration.attr } : cell.attr;

  let content = isEdited ? (
    <span className="wxv-editor-place">
      <CellEditor
        key={row.edit.serial}
        commands={context.commands}
        item={row.publicItem}
        edit={row.edit}
        columnStyle={columnStyle}
        failedLabel={context.strings.cellFailed}
      />
    </span>
  ) : (
    drawValue(context, row, columnStyle, cell, prelit)
  );
  const isPlain =
    typeof content === 'string' && !isExpander && !decoration?.before && !decoration?.after && !context.isFlow;
  if (!isPlain) {
    // Keyed, because the element may go on to draw another row, which must not inherit a component's state.
    content = (
      <Fragment key={row.key}>
        {isExpander && (
          <span
            className="wxv-expander"
            style={{ marginInlineStart: row.depth * context.indent }}
            data-control={row.expanded === null ? undefined : 'expander'}
          />
        )}
        {decoration?.before}
        {typeof content === 'string' ? <span className="wxv-label">{content}</span> : content}
        {decoration?.after}
        {isExpander && drawLoadState(context, row)}
      </Fragment>
    );
  }

  // The application's classes may change the font. The one that cell ranges give every row does not.
  const hasStockFont = !attr && !decoration?.className && (!row.className || row.className === 'wxv-by-cells');
  let { className } = columnStyle;
  if (!isPlain) className += ' wxv-rich';
  else if (hasStockFont && fits(content as string, column.size, context.fontSize)) className += ' wxv-fits';
  if (!cell.enabled) className += ' wxv-insensitive';
  if (isEdited) className += ' wxv-edited';
  if (isCurrent) className += ' wxv-current-cell';
  if (decoration?.className) className += ` ${decoration.className}`;
  const style = context.isFlow ? undefined : columnStyle.style;
  return (
    <div
      key={column.id}
      id={isCurrent ? `${context.idPrefix}${row.key}-${column.position}` : undefined}
      className={className}
      role={context.isFlow ? undefined : 'gridcell'}
      aria-colindex={context.isFlow ? undefined : column.position + 1}
      aria-selected={decoration?.selected}
      aria-readonly={(!cell.enabled && !context.isFlow) || undefined}
      style={attr ? { ...style, ...styleOf(attr, decoration?.selected ?? row.selected) } : style}
    >
      {content}
    </div>
  );
}

/** Whether text cannot overflow its cell in any ordinary font. Such a cell needs no clip, which is costly to paint. */
function fits(text: string, width: number, fontSize: number): boolean {
  const room = (width - CELL_PADDING) / fontSize;
  if (text.length * NARROW_EMS > room) return false;
  let ems = 0;
  for (const character of text) ems += character > '~' ? Infinity : NARROW.includes(character) ? NARROW_EMS : WIDE_EMS;
  return ems <= room;
}

function drawValue<Item>(
  { commands, strings }: RowContext<Item>,
  { item, publicItem, selected, focused, expanded, isPlaceholder, isGroup }: RowFrame<Item>,
  { column, renderer }: ColumnStyle<Item>,
  cell: CellFrame,
  prelit: boolean,
): ReactNode {
  const { value, attr, failure } = cell;
  if (failure) return <FailedCell error={failure.error} label={strings.cellFailed} />;
  if (isPlaceholder) return <span className="wxv-placeholder" />;
  if (value === undefined) return '';
  if (isGroup) return value as string;
  try {
    // The function may be called much later, when the row object has been replaced.
    const current = commands.tree.history.follow();
    const content = renderer.render({
      item: publicItem,
      column: column.modelColumn,
      value,
      attr,
      title: column.spec.title,
      state: { selected, focused, prelit, insensitive: !cell.enabled, expanded: expanded === true },
      changeValue: (next) => commands.run(() => commands.editing.change(current(item), column, next)),
    });
    if (typeof content === 'string') return content;
    return (
      <CellBoundary attempt={cell} label={strings.cellFailed}>
        {content}
      </CellBoundary>
    );
  } catch (error) {
    return <FailedCell error={error} label={strings.cellFailed} />;
  }
}

function drawLoadState<Item>({ strings }: RowContext<Item>, { load }: RowFrame<Item>): ReactNode {
  if (load === 'loading') return <span className="wxv-spinner" role="img" aria-label={strings.loading} />;
  if (typeof load === 'string') return null;
  const message = strings.loadFailed(reasonOf(load.error));
  return (
    <>
      <span className="wxv-label wxv-failed wxv-load-error" title={message}>
        {message}
      </span>
      <button type="button" className="wxv-button" tabIndex={-1} data-control="retry">
        {strings.retry}
      </button>
    </>
  );
}

function styleOf(attr: ItemAttr, selected: boolean): CSSProperties {
  return {
    color: selected ? undefined : attr.color,
    backgroundColor: selected ? undefined : attr.backgroundColor,
    fontWeight: attr.bold ? 600 : undefined,
    fontStyle: attr.italic ? 'italic' : undefined,
    textDecorationLine: attr.strikethrough ? 'line-through' : undefined,
    fontFamily: attr.fontFamily,
    fontSize: attr.fontSize,
  };
}
