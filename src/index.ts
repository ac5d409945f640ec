export { Variant } from './variant/variant.js';
export { type CellValue, VariantData } from './variant/value.js';

export { ArrayModel, type ArrayModelOptions, type RowChange } from './model/array-model.js';
export { DataViewModel } from './model/data-view-model.js';
export type { Field } from './model/fields.js';
export type { ColumnFilter, FilterValue } from './model/filters/column-filter.js';
export { CheckIconText, type CheckState, IconText } from './model/icon-text.js';
export { IndexListModel } from './model/index-list-model.js';
export type { ItemAttr } from './model/item-attr.js';
export { ListStore } from './model/list-store.js';
export type { DataViewModelNotifier } from './model/notifier.js';
export type { PagedModelOptions } from './model/paging/options.js';
export { PagedModel } from './model/paging/paged-model.js';
export type {
  PageReply,
  PageRequest,
  RecordSelection,
  ServerReply,
  ValuesReply,
  ValuesRequest,
  WriteReply,
  WriteRequest,
} from './model/paging/requests.js';
export type { SortKey } from './model/sort-key.js';
export { TreeStore } from './model/tree-store.js';
export { type RowQuery, type RowsInUse, VirtualListModel } from './model/virtual-list-model.js';

export { BitmapRenderer } from './renderers/bitmap-renderer.js';
export type { ActiveCell, Cell, CellEditorProps } from './renderers/cell.js';
export { CheckIconTextRenderer } from './renderers/check-icon-text-renderer.js';
export { ChoiceByIndexRenderer, ChoiceRenderer } from './renderers/choice-renderer.js';
export { CustomRenderer } from './renderers/custom-renderer.js';
export { DataViewRenderer, type RendererOptions } from './renderers/data-view-renderer.js';
export { DateRenderer } from './renderers/date-renderer.js';
export { IconTextRenderer } from './renderers/icon-text-renderer.js';
export { ProgressRenderer } from './renderers/progress-renderer.js';
export { SpinRenderer } from './renderers/spin-renderer.js';
export { TextRenderer } from './renderers/text-renderer.js';
export { ToggleRenderer } from './renderers/toggle-renderer.js';

export type { CellEvent, CellsChangedEvent, EditingDoneEvent, ItemEvent, Vetoable } from './engine/events/events.js';
export type { Strings } from './engine/status/strings.js';
export type { ViewState } from './controls/built-in/view-state/view-state-format.js';

export type { DataViewColumn } from './controls/columns.js';
export type { Feature } from './controls/feature/feature.js';
export { DataViewCtrl, type DataViewCtrlProps } from './controls/data-view/data-view-ctrl.js';
export type { DataViewHandle } from './controls/data-view/data-view-handle.js';
export type { BeginDragEvent, DropEvent } from './controls/built-in/row-drag.js';
export type { ArrayColumn, ArrayColumns } from './controls/data-view/array-columns.js';
export { useArrayModel } from './controls/data-view/use-array-model.js';
export type { ListItem } from './controls/list/item-calls.js';
export { ListCtrl, type ListHandle } from './controls/list/list-ctrl.js';
export type {
  ImageList,
  LabelEditEvent,
  ListColumn,
  ListCtrlProps,
  ListEvent,
  ListView,
} from './controls/list/list-props.js';

export type { GroupBy } from './features/grouping/group-by.js';
export { grouping, type GroupingOptions } from './features/grouping/grouping.js';
export { totals, type TotalsOptions } from './features/totals/totals.js';
export { rowCheckboxes, type RowCheckboxesOptions } from './features/row-checkboxes/row-checkboxes.js';
export { type CellRange, cellRanges, type CellRangesOptions } from './features/cell-ranges/cell-ranges.js';
export type { RangeSummary } from './features/cell-ranges/summary.js';
export { columnFilters, type ColumnFiltersOptions } from './features/column-filters/column-filters.js';
export { columnMenu, type ColumnMenuOptions } from './features/column-menu/column-menu.js';
export { undoHistory, type UndoHistoryOptions } from './features/undo-history/undo-history.js';
export { exportXlsx } from './features/xlsx/export-xlsx.js';
export type { XlsxOptions } from './features/xlsx/options.js';

export { ExprDatabaseModel } from './documents/clauses/expr-database-model.js';
export { modelFromWexpr } from './documents/records/model-from-wexpr.js';
export { modelToWexpr, type ModelToWexprOptions } from './documents/records/model-to-wexpr.js';
export type { RecordColumn, RecordOptions } from './documents/records/record-keys.js';
export type { RecordModel, WexprRecord } from './documents/records/record-model.js';

export type { WexprEditorHandle, WexprEditorProps } from './editor/editor-props.js';
export { WexprTableModel } from './documents/wexpr/table-model.js';
export { WexprTreeModel } from './documents/wexpr/tree-model.js';
export type { EditorProblem } from './editor/features/schema/problems.js';
export type { EditorStrings } from './editor/strings.js';
export { WexprEditor } from './editor/wexpr-editor.js';
