// The browser's ways to and from the user's disk.

/** The File System Access API, which only Chromium has and TypeScript does not declare. */
interface Pickers {
  showOpenFilePicker?: () => Promise<FileSystemFileHandle[]>;
  showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
}

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

type GuardedHandle = FileSystemFileHandle & { requestPermission?: (options: { mode: 'readwrite' }) => Promise<string> };

export interface ChosenFile {
  readonly file: File;
  /** Where the browser lets the page write the file again. */
  readonly handle?: FileSystemFileHandle;
}

/** With no type, a browser may add ".txt" to the name of a download. */
export const FILE_TYPE = 'application/octet-stream';

/** Safari reads a download's address some time after the click. */
const DOWNLOAD_LIFETIME_MILLISECONDS = 60_000;

export function pickFileToOpen(): Promise<ChosenFile | 'cancelled' | 'unsupported'> {
  return withPicker(async ({ showOpenFilePicker }) => {
    const [handle] = (await showOpenFilePicker?.call(window)) ?? [];
    return handle && { handle, file: await handle.getFile() };
  });
}

export function pickFileToSave(suggestedName: string): Promise<FileSystemFileHandle | 'cancelled' | 'unsupported'> {
  return withPicker(async ({ showSaveFilePicker }) => showSaveFilePicker?.call(window, { suggestedName }));
}

async function withPicker<Choice>(
  pick: (pickers: Pickers) => Promise<Choice | undefined>,
): Promise<Choice | 'cancelled' | 'unsupported'> {
  try {
    return (await pick(window as Pickers)) ?? 'unsupported';
  } catch (error) {
    const name = error instanceof DOMException ? error.name : '';
    if (name === 'AbortError') return 'cancelled';
    // A frame from another origin has the pickers, but may not use them.
    if (name === 'SecurityError') return 'unsupported';
    throw error;
  }
}

/** The first file of a drop. Call it during the event, after which the browser empties the transfer. */
export async function droppedFile({ files, items }: DataTransfer): Promise<ChosenFile | undefined> {
  const file = files[0];
  const item: DroppedItem | undefined = [...items].find(({ kind }) => kind === 'file');
  // Chromium ends the page if it is asked for a handle outside a secure context.
  const handle = isSecureContext ? await item?.getAsFileSystemHandle?.().catch(() => null) : null;
  return file && { file, handle: handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined };
}

/**
 * The browser asks the user only within seconds of a click or a key, and a large file takes longer to make. A refusal
 * shows when the file is written.
 */
export async function askToWrite(handle: GuardedHandle): Promise<void> {
  await handle.requestPermission?.({ mode: 'readwrite' });
}

/** The browser writes to a spare file and swaps it in on closing, so a failure leaves the old content whole. */
export async function overwrite(handle: FileSystemFileHandle, content: Blob): Promise<void> {
  const stream = await handle.createWritable();
  try {
    await stream.write(content);
    await stream.close();
  } catch (error) {
    await stream.abort().catch(() => undefined);
    throw error;
  }
}

export function download(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MILLISECONDS);
}
