import {
  type ChangeEvent,
  type DOMAttributes,
  type DragEvent,
  type ReactNode,
  useInsertionEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useStore } from 'zustand';
import { useLatest } from '../../../ui/use-latest.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command, CommandMenu, CommandRunner } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { SystemClipboard } from '../../platform/clipboard.js';
import { droppedFile, pickFileToOpen } from '../../platform/disk.js';
import type { Feedback } from '../../session/feedback.js';
import type { DialogHost } from '../../session/overlays.js';
import type { RepairOffer } from '../../session/repair-offer.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';
import { Opener, type OpenEvent } from './opening.js';
import { type DiskFiles, type SaveHandler, Saver } from './saving.js';

/** The props of `WexprEditor` that concern files. */
interface FileProps {
  readonly fileName?: string;
  readonly readOnly?: boolean;
  readonly confirmUnload?: boolean;
  readonly onOpen?: (event: OpenEvent) => void;
  readonly onSave?: SaveHandler;
}

interface Options extends DialogHost {
  readonly session: Session;
  readonly runner: CommandRunner;
  readonly feedback: Feedback;
  readonly offerRepair?: RepairOffer;
  readonly approveSave: (() => Promise<void>) | undefined;
}

export interface Files extends EditorFeature {
  readonly saver: Saver;
  /** Missing if the application takes no other documents, as is `open`. */
  readonly opener: Opener | undefined;
  /** Opens a file or a text as the Open command would. */
  readonly open: ((source: File | string) => void) | undefined;
  /** For the element that files may be dropped on. */
  readonly dropHandlers: DOMAttributes<HTMLElement>;
}

const COPY_FORMATS = ['pretty', 'compact', 'binary', 'json'] as const;

/** Opening and saving, the file's name in the toolbar, and the warning before the page is left. */
export function useFiles(props: FileProps, options: Options): Files {
  const { session, runner, feedback, overlays, strings, approveSave, offerRepair } = options;
  const { fileName, readOnly = false, confirmUnload = true, onOpen, onSave } = props;
  const { document } = session;
  const [diskFiles] = useState<DiskFiles>(() => new WeakMap());
  const latestProps = useLatest({ document, onSave, approveSave });
  const saver = useMemo(
    () => new Saver({ document, fileName, diskFiles, feedback, overlays, strings, latestProps }),
    [document, fileName, diskFiles, feedback, overlays, strings, latestProps],
  );
  const latest = useLatest({ session, saver, onOpen, offerRepair });
  const opener = useMemo(
    () => new Opener({ diskFiles, feedback, overlays, strings, latest }),
    [diskFiles, feedback, overlays, strings, latest],
  );
  const isOffered = onOpen !== undefined;
  const fileInput = useRef<HTMLInputElement>(null);

  const pickAndOpen: Command = {
    label: strings.open,
    keys: ['Mod+O'],
    isGlobal: true,
    isOffered,
    async run() {
      const choice = await pickFileToOpen();
      if (choice === 'unsupported') fileInput.current?.click();
      else if (choice !== 'cancelled') await opener.openFile(choice);
    },
  };
  const runAsOpen = (run: () => unknown): void => runner.run({ label: strings.open, isGlobal: true, isOffered, run });
  const open = (source: File | string): void =>
    runAsOpen(() => (typeof source === 'string' ? opener.openText(source) : opener.openFile({ file: source })));
  const onFileChosen = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const file = target.files?.[0];
    // Or choosing the same file again would be no change.
    target.value = '';
    if (file) open(file);
  };
  const { isFileOver, dropHandlers } = useFileDrop(isOffered, (data) => {
    const dropped = droppedFile(data);
    runAsOpen(() => dropped.then((chosen) => chosen && opener.openFile(chosen)));
  });
  useUnloadWarning(session, confirmUnload);

  const openNew: Command = {
    label: strings.newDocument,
    keys: ['Alt+Shift+N'],
    worksInSource: true,
    isEdit: true,
    isOffered,
    run: () => opener.openNew(),
  };
  const openClipboard: Command = {
    label: strings.openClipboard,
    keys: ['Alt+Shift+V'],
    worksInSource: true,
    isOffered,
    run: async () => opener.openText(await new SystemClipboard(strings.clipboardRefused).read()),
  };
  const save: Command = { label: strings.save, keys: ['Mod+S'], isGlobal: true, isEdit: true, run: () => saver.save() };
  const saveAs: Command = { label: strings.saveAs, keys: ['Mod+Shift+S'], isGlobal: true, run: () => saver.saveAs() };
  const saveCopy: CommandMenu = {
    label: strings.copyAsMenu,
    keys: ['Alt+Shift+S'],
    groups: [
      COPY_FORMATS.map((format) => ({
        label: strings[format],
        worksInSource: true,
        run: () => saver.saveCopy(format),
      })),
    ],
  };

  return {
    saver,
    opener: isOffered ? opener : undefined,
    open: isOffered ? open : undefined,
    dropHandlers,
    menus: { open: [openNew, pickAndOpen, openClipboard], save: [save, saveAs, saveCopy] },
    overlay: isFileOver && <div className="wxe-drop">{strings.dropToOpen}</div>,
    toolbar: (
      <>
        <FileTitle session={session} saver={saver} readOnly={readOnly} strings={strings} />
        <div className="wxe-group wxe-file-buttons">
          <CommandButton command={pickAndOpen} icon="open" text={strings.open} />
          <CommandButton command={save} icon="save" text={strings.save} />
        </div>
        {isOffered && <input ref={fileInput} type="file" hidden onChange={onFileChosen} />}
      </>
    ),
  };
}

interface TitleProps {
  session: Session;
  saver: Saver;
  readOnly: boolean;
  strings: AllStrings;
}

function FileTitle({ session, saver, readOnly, strings }: TitleProps): ReactNode {
  useStore(session.store);
  return (
    <div className="wxe-title">
      <bdi title={saver.fileName}>{saver.fileName}</bdi>
      {(session.document.modified || session.state.textPane?.isPending) && (
        <span className="wxe-modified" title={strings.modified}>
          <span>{strings.modified}</span>
        </span>
      )}
      {readOnly && <span className="wxe-muted">{strings.readOnly}</span>}
    </div>
  );
}

function useFileDrop(
  isOn: boolean,
  onDrop: (data: DataTransfer) => void,
): { isFileOver: boolean; dropHandlers: DOMAttributes<HTMLElement> } {
  const [isFileOver, setFileOver] = useState(false);
  // WebKit's `dragleave` does not say where the pointer goes. Between two elements, the next is entered first.
  const lastEntered = useRef<EventTarget>(null);
  const accept = (event: DragEvent): boolean => {
    const isFile = isOn && event.dataTransfer.types.includes('Files');
    if (isFile) event.preventDefault();
    return isFile;
  };
  const onDragOver = (event: DragEvent): void => {
    lastEntered.current = event.target;
    setFileOver(accept(event));
  };
  const dropHandlers: DOMAttributes<HTMLElement> = {
    onDragEnter: onDragOver,
    onDragOver,
    onDragLeave: ({ target }) => target === lastEntered.current && setFileOver(false),
    onDrop(event) {
      setFileOver(false);
      if (accept(event)) onDrop(event.dataTransfer);
    },
  };
  return { isFileOver, dropHandlers };
}

/** Has the browser ask before it leaves a page with unsaved work, a half-typed cell included. */
function useUnloadWarning(session: Session, isOn: boolean): void {
  // React ends the other kinds of effect while an Activity hides the editor, though its document is still unsaved.
  useInsertionEffect(() => {
    if (!isOn) return;
    const warn = (event: BeforeUnloadEvent): void => {
      if (!session.commitEdit() || session.document.modified) event.preventDefault();
    };
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [session, isOn]);
}
