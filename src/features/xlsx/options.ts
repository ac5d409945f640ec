export interface XlsxOptions {
  /** Default `'Sheet1'`. It is cut to Excel's 31 characters, and those that Excel forbids become spaces. */
  sheetName?: string;
  /** Whether the first row holds the titles. Default `true`. */
  header?: boolean;
  /** Leaves out the totals too, since they cover all rows. */
  selectedOnly?: boolean;
  /** The ids of the columns, in order, hidden ones too. By default those shown. */
  columns?: readonly string[];
  signal?: AbortSignal;
  /** Gets the fraction that is done, from 0 to 1. The control shows it too. */
  onProgress?: (fraction: number) => void;
}
