import type { CSSProperties, ReactNode } from 'react';
import type { Engine } from '../../engine/engine.js';
import type { CellFrame, RowFrame } from '../../engine/frame/frame.js';
import { reasonOf, type Strings } from '../../engine/strings.js';
import type { ItemAttr } from '../../model/item-attr.js';
import { CellBoundary, FailedCell } from './cell-boundary.js';
import { CellEditor } from './cell-editor.js';
import type { ColumnLook } from './column-looks.js';

/** What a control adds to a cell, through `EngineOptions.decorate`. */
export interface Decoration {
  readonly before?: ReactNode;
  /** The room that `before` takes, for fitting a column whose cells are not drawn. */
  readonly width?: number;
  readonly attr?: ItemAttr | null;
  readonly className?: string;
  /** Of a checkbox in `before`. An option has to say so itself, since its content is only text to a screen reader. */
  readonly checked?: boolean;
}

/** What all rows share. A new object repaints them all. */
export interface RowSetting<Item> {
  readonly engine: Engine<Item>;
  readonly looks: readonly ColumnLook<Item>[];
  readonly idPrefix: string;
  readonly isFlow: boolean;
  readonly isTree: boolean;
  readonly isMeasured: boolean;
  readonly expanderColumn: string | undefined;
  readonly headerRows: number;
  readonly indent: number;
  readonly draggable: boolean;
  readonly strings: Strings;
}

/** A function and not a component, because a fiber for each cell is a large part of the cost of scrolling. */
export function drawCell<Item>(setting: RowSetting<Item>, row: RowFrame<Item>, at: number, prelit: boolean): ReactNode {
  const look = setting.looks[at]!;
  const cell = row.cells[at]!;
  const { column } = look;
  const decoration: Decoration | undefined = cell.decoration;
  const isEdited = row.edit?.columnId === column.id;
  const isCurrent = row.currentColumn === column.id;
  const isExpander = setting.isTree && column.id === setting.expanderColumn;
  const attr = decoration?.attr ? { ...cell.attr, ...decoration.attr } : cell.attr;

  let content = isEdited ? (
    <span className="wxv-editor-place">
      <CellEditor
        key={row.edit.serial}
        engine={setting.engine}
        item={row.publicItem}
        edit={row.edit}
        look={look}
        failedLabel={setting.strings.cellFailed}
      />
    </span>
  ) : (
    drawValue(setting, row, look, cell, prelit)
  );
  const isPlain = typeof content === 'string' && !isExpander && !decoration?.before && !setting.isFlow;
  if (!isPlain) {
    content = (
      <>
        {isExpander && (
          <span
            className="wxv-expander"
            style={{ marginInlineStart: row.depth * setting.indent }}
            data-control={row.expanded === null ? undefined : 'expander'}
          />
        )}
        {decoration?.before}
        {typeof content === 'string' ? <span className="wxv-label">{content}</span> : content}
        {isExpander && drawLoadState(setting, row)}
      </>
    );
  }

  let { className } = look;
  if (!isPlain) className += ' wxv-rich';
  if (!cell.enabled) className += ' wxv-insensitive';
  if (isEdited) className += ' wxv-edited';
  if (isCurrent) className += ' wxv-current-cell';
  if (decoration?.className) className += ` ${decoration.className}`;
  const style = setting.isFlow ? undefined : look.style;
  return (
    <div
      key={column.id}
      id={isCurrent ? `${setting.idPrefix}${row.key}-cell` : undefined}
      className={className}
      role={setting.isFlow ? undefined : 'gridcell'}
      aria-colindex={setting.isFlow ? undefined : column.position + 1}
      aria-readonly={(!cell.enabled && !setting.isFlow) || undefined}
      style={attr ? { ...style, ...styleOf(attr, row.selected) } : style}
    >
      {content}
    </div>
  );
}

function drawValue<Item>(
  { engine, strings }: RowSetting<Item>,
  { item, publicItem, selected, focused, expanded, isPlaceholder }: RowFrame<Item>,
  { column, renderer }: ColumnLook<Item>,
  cell: CellFrame,
  prelit: boolean,
): ReactNode {
  const { value, attr, failure } = cell;
  if (failure) return <FailedCell error={failure.error} label={strings.cellFailed} />;
  if (isPlaceholder) return <span className="wxv-placeholder" />;
  if (value === undefined) return '';
  try {
    const content = renderer.render({
      item: publicItem,
      column: column.modelColumn,
      value,
      attr,
      title: column.spec.title,
      state: { selected, focused, prelit, insensitive: !cell.enabled, expanded: expanded === true },
      changeValue: (next) => engine.run(() => engine.editing.change(item, column, next)),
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

function drawLoadState<Item>({ strings }: RowSetting<Item>, { load }: RowFrame<Item>): ReactNode {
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
