import type { FeatureCalls } from '../../controls/control-handle.js';
import { hostAccess } from '../../controls/feature/feature.js';
import type { XlsxOptions } from './options.js';

/**
 * The rows and columns that a `DataViewCtrl` or `ListCtrl` shows, as an Excel workbook, written in slices. Rejects with
 * a `RangeError` past Excel's limits, and with an `AbortError` if it is cancelled. The writer is loaded on first use.
 */
export async function exportXlsx<Item>(view: FeatureCalls<Item>, options: XlsxOptions = {}): Promise<Blob> {
  const host = view.feature(hostAccess<Item>);
  const { exportWorkbook } = await import('./workbook.js');
  return exportWorkbook(host, options);
}
