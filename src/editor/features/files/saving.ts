import type { SliceOptions } from '../../../base/slices.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import { askToWrite, download, overwrite, pickFileToSave } from '../../platform/disk.js';
import { type Feedback, SaveRefusal } from '../../session/feedback.js';
import { askChoice, type DialogHost } from '../../session/overlays.js';
import { type CopyFormat, nameInFormat, writeFile, type WrittenFile } from './write-file.js';

export type SaveHandler = (file: File) => void | Promise<void>;

/** The file on disk that a document is saved to. */
interface DiskFile {
  readonly handle: FileSystemFileHandle;
  /** As of the last read or write here, to notice when another program has written since. */
  readonly lastModified: number;
}

export type DiskFiles = WeakMap<WexprDocument, DiskFile>;

interface SaverOptions extends DialogHost {
  readonly document: WexprDocument;
  readonly fileName: string | undefined;
  readonly diskFiles: DiskFiles;
  readonly feedback: Feedback;
  /** The latest props, which may be about another document. */
  readonly latestProps: () => SaveProps;
}

interface SaveProps {
  readonly document: WexprDocument;
  readonly onSave?: SaveHandler;
  /** Rejects with the reason if the application refuses to have the document saved as it is. */
  readonly approveSave?: () => Promise<void>;
}

interface Destination {
  readonly name: string;
  readonly put: SaveHandler;
  readonly format?: CopyFormat;
  /** A copy leaves the document modified, because its own file still lacks the edits. */
  readonly isCopy?: boolean;
  /** The browser's Save As picker empties the file that is chosen, so stopping now would leave nothing in it. */
  readonly isEmptied?: boolean;
  /** Asked about the very revision that is written. */
  readonly approve?: () => Promise<void>;
}

/** No content has this revision, so a document marked with it counts as modified until it is saved. */
export const NEVER_SAVED = -1;

/** The save that each document is waiting on, so that an older one never lands on top of a newer. */
const pendingSaves = /* @__PURE__ */ new WeakMap<WexprDocument, Promise<boolean>>();

/** Saves one document. Each call resolves to whether it did, and shows the user why not. */
export class Saver {
  readonly #options: SaverOptions;

  constructor(options: SaverOptions) {
    this.#options = options;
  }

  get fileName(): string {
    const { document, diskFiles, fileName, strings } = this.#options;
    const fallback = nameInFormat(strings.untitled, document.format === 'binary' ? 'binary' : 'pretty');
    return diskFiles.get(document)?.handle.name ?? fileName ?? fallback;
  }

  /** Saves to the application, in place, or as a download. */
  save(): Promise<boolean> {
    const { document, diskFiles, latestProps } = this.#options;
    const propsWhenAsked = latestProps();
    return this.#enqueue(async () => {
      // An `onSave` that is meant for the next document would store this one in its place.
      const { onSave, approveSave: approve } = latestProps().document === document ? latestProps() : propsWhenAsked;
      const diskFile = diskFiles.get(document);
      if (onSave || !diskFile) return this.#store({ name: this.fileName, put: onSave ?? download, approve });
      await askToWrite(diskFile.handle);
      const { lastModified } = await diskFile.handle.getFile();
      const mayWrite = lastModified === diskFile.lastModified || (await this.#confirmOverwrite());
      return mayWrite && this.#store({ ...this.#inPlace(diskFile.handle), approve });
    });
  }

  /** Saves to a file of the user's choice, which later saves then go to. If those go to the application, it is a copy. */
  saveAs(): Promise<boolean> {
    const { onSave, approveSave } = this.#options.latestProps();
    const isCopy = onSave !== undefined;
    return this.#enqueue(async () => {
      // Before the picker, which empties the chosen file.
      if (approveSave && !isCopy) await approveSave();
      const handle = await pickFileToSave(this.fileName);
      if (handle === 'cancelled') return false;
      if (handle === 'unsupported') return this.#store({ name: this.fileName, put: download, isCopy });
      const destination = isCopy
        ? { name: handle.name, put: (file: File) => overwrite(handle, file), isCopy }
        : this.#inPlace(handle);
      const askBeforeLeaving = (event: Event): void => event.preventDefault();
      addEventListener('beforeunload', askBeforeLeaving);
      try {
        return await this.#store({ ...destination, isEmptied: true });
      } finally {
        removeEventListener('beforeunload', askBeforeLeaving);
      }
    });
  }

  /** Downloads a converted copy. */
  async saveCopy(format: CopyFormat): Promise<boolean> {
    const name = nameInFormat(this.fileName, format);
    return (await this.#confirmLosses()) && this.#store({ name, put: download, format, isCopy: true });
  }

  #enqueue(attempt: () => Promise<boolean>): Promise<boolean> {
    const { document, feedback, strings } = this.#options;
    const pending = (pendingSaves.get(document) ?? Promise.resolve()).then(attempt).catch((error: unknown) => {
      feedback.showError(strings.saveFailed(this.fileName), error, { clearsOnEdit: error instanceof SaveRefusal });
      return false;
    });
    pendingSaves.set(document, pending);
    return pending;
  }

  #inPlace(handle: FileSystemFileHandle): Destination {
    const { document, diskFiles } = this.#options;
    const put = async (file: File): Promise<void> => {
      await overwrite(handle, file);
      diskFiles.set(document, { handle, lastModified: (await handle.getFile()).lastModified });
    };
    return { name: handle.name, put };
  }

  async #store(destination: Destination): Promise<boolean> {
    const { name, put, isCopy, isEmptied } = destination;
    const { document, feedback, strings } = this.#options;
    const label = strings.saving(name);
    try {
      const written = await feedback.runSaveTask(label, !isEmptied, (options) => this.#write(destination, options));
      if (!written) return false;
      feedback.showStatus(label);
      await put(written.file);
      if (!isCopy) document.markSaved(written.revision);
    } catch (error) {
      if (isEmptied) this.#offerDownload(destination, error);
      else feedback.showError(strings.saveFailed(name), error, { clearsOnEdit: error instanceof SaveRefusal });
      return false;
    }
    if (!isCopy) feedback.dismissError();
    feedback.showStatus((put === download ? strings.downloaded : strings.saved)(name));
    return true;
  }

  async #write({ name, format, approve }: Destination, options: SliceOptions): Promise<WrittenFile> {
    const { document } = this.#options;
    for (;;) {
      const { revision } = document;
      if (approve) await approve();
      const written = await writeFile(document, name, { ...options, format });
      if (!approve || written.revision === revision) return written;
    }
  }

  #offerDownload({ name, isCopy }: Destination, error: unknown): void {
    const { document, feedback, strings } = this.#options;
    // The emptied file may be the one that the document came from, and then this page has the only copy.
    if (!isCopy) document.markSaved(NEVER_SAVED);
    const run = (): void => {
      feedback.dismissError();
      void this.#enqueue(() => this.#store({ name, put: download, isCopy }));
    };
    const reason = strings.fileEmptied(error instanceof Error ? error.message : String(error));
    feedback.showError(strings.saveFailed(name), reason, { remedy: { label: strings.download, run } });
  }

  async #confirmOverwrite(): Promise<boolean> {
    const { strings } = this.#options;
    const answer = await askChoice(this.#options, {
      title: strings.changedOnDiskTitle(this.fileName),
      text: strings.changedOnDiskText,
      risky: strings.overwrite,
    });
    return answer === 'risky';
  }

  /** Asks about what the document has, or has had, that no converted copy keeps. */
  async #confirmLosses(): Promise<boolean> {
    const { document, strings } = this.#options;
    const points: string[] = [];
    if (document.nodes.hasComments) points.push(strings.comments);
    if (document.nodes.hasReferences) points.push(strings.references);
    if (document.warnings.some(({ code }) => code === 'DuplicateKey')) points.push(strings.repeatedKeys);
    const question = { title: strings.lossTitle, points, text: strings.lossText, safe: strings.saveCopy };
    return points.length === 0 || (await askChoice(this.#options, question)) === 'safe';
  }
}
