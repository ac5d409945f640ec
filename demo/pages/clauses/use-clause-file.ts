import { useEffect, useRef, useState } from 'react';
import type { Status } from '../../kit/page.js';
import { useLeaveGuard } from '../../kit/use-leave-guard.js';
import { counted, reasonOf } from '../../kit/wording.js';
import { type ClauseFile, readClauseFile, readSample } from './clause-file.js';

interface OpenFile {
  file: ClauseFile;
  isEdited: boolean;
  markExported: () => void;
  open: (chosen: File) => void;
  openSample: () => void;
}

/** The open file. It asks before edits, or a draft in an open editor, are replaced or left behind. */
export function useClauseFile(report: (status: Status) => void, hasDraft: () => boolean): OpenFile {
  const [file, setFile] = useState(readSample);
  const [isEdited, setEdited] = useState(false);
  // A read takes time, and edits that are made meanwhile count too.
  const latest = useRef({ file, isEdited });
  const reading = useRef<AbortController | null>(null);

  useEffect(() => {
    latest.current = { file, isEdited };
  });
  useEffect(() => {
    const touch = (): void => setEdited(true);
    return file.model.addNotifier({ itemChanged: touch, itemAdded: touch, itemDeleted: touch });
  }, [file]);

  const wouldLoseWork = (): boolean => latest.current.isEdited || hasDraft();
  useLeaveGuard(wouldLoseWork);

  function replaceWith(next: ClauseFile): void {
    const { name } = latest.current.file;
    if (wouldLoseWork() && !confirm(`Discard your edits to ${name}? They have not been exported as Prolog.`)) {
      report(`Kept ${name}.`);
      return;
    }
    setFile(next);
    setEdited(false);
    const { database, source } = next;
    report(
      `Opened ${next.name}: ${counted(database.getCount(), 'clause')}, ${counted(source.errors.length, 'error')}.`,
    );
  }

  function open(chosen: File): void {
    reading.current?.abort();
    const { signal } = (reading.current = new AbortController());
    report(`Reading ${chosen.name}…`);
    readClauseFile(chosen, signal).then(replaceWith, (error: unknown) => {
      if (!signal.aborted) report({ failure: `${chosen.name} was not opened. ${reasonOf(error)}` });
    });
  }

  function openSample(): void {
    reading.current?.abort();
    replaceWith(readSample());
  }

  return { file, isEdited, markExported: () => setEdited(false), open, openSample };
}
