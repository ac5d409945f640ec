import { useEffect, useMemo, useState } from 'react';
import { useLatest } from '../ui/use-latest.js';
import { WexprDocument } from '../wexpr/index.js';
import { CommandRunner } from './commands/command.js';
import { EditGuard } from './commands/edit-guard.js';
import type { WexprEditorProps } from './editor-props.js';
import { Feedback } from './session/feedback.js';
import { Overlays } from './session/overlays.js';
import { Session } from './session/session.js';
import { Targets } from './session/targets.js';
import { type AllStrings, EDITOR_ENGLISH, OPTIONAL_ENGLISH } from './strings.js';

/** Only `wexpr-editor.tsx` sees these together. It gives each feature the ones that it names. */
interface Services {
  readonly session: Session;
  readonly targets: Targets;
  readonly runner: CommandRunner;
  readonly guard: EditGuard;
  readonly feedback: Feedback;
  readonly overlays: Overlays;
  readonly strings: AllStrings;
}

/** Makes the objects that an editor's features share, and keeps them in step with the document. */
export function useServices(props: WexprEditorProps): Services {
  const { document, readOnly = false } = props;
  if (!(document instanceof WexprDocument)) {
    throw new TypeError('The document prop must be a WexprDocument, such as WexprDocument.open(text) returns.');
  }
  const latestProps = useLatest(props);
  const [feedback] = useState(() => new Feedback());
  const [overlays] = useState(() => new Overlays());
  const session = useMemo(() => new Session(document), [document]);
  const strings = useMemo(() => ({ ...EDITOR_ENGLISH, ...OPTIONAL_ENGLISH, ...props.strings }), [props.strings]);

  useEffect(() => {
    const stop = document.subscribe((change) => {
      if (change.cause === 'saved') return;
      feedback.clearAfterEdit();
      latestProps().onChange?.(change);
    });
    return () => {
      stop();
      // Questions and work under way were about this document.
      overlays.close();
      feedback.cancelTasks();
    };
  }, [document, feedback, overlays, latestProps]);

  const isWritable = (): boolean => latestProps().document === document && !latestProps().readOnly;
  return {
    session,
    feedback,
    overlays,
    strings,
    targets: new Targets(session, strings),
    runner: new CommandRunner({ session, feedback, strings, readOnly, isWritable }),
    guard: new EditGuard({ session, feedback, overlays, strings, isWritable }),
  };
}
