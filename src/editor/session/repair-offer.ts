import type { WexprDocument } from '../../wexpr/index.js';
import type { Remedy } from './feedback.js';

/** A file that could not be read, and how to try again. */
export interface FailedFile {
  readonly file: File;
  readonly encoding: string | undefined;
  /** Throws why a corrected file would fail too. */
  readonly check: (corrected: File) => Promise<unknown>;
  /** Opens a corrected file in its place, as a document with unsaved changes. */
  readonly open: (corrected: File) => Promise<WexprDocument | null>;
}

/** The button to show beside the error, if the user can correct the file. */
export type RepairOffer = (failed: FailedFile, error: unknown) => Remedy | undefined;
