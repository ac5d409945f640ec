import { type RefObject, useEffect, useMemo, useRef, useState } from 'react';
import { useLayoutEffect } from '../controls/use-layout-effect.js';
import { WexprDocument } from '../wexpr/index.js';
import type { WexprEditorProps } from './editor-props.js';
import type { Origins } from './files/origins.js';
import type { Editor } from './session/editor.js';
import { Feedback } from './session/feedback.js';
import { Overlays } from './session/overlays.js';
import { Session } from './session/session.js';
import { EDITOR_ENGLISH } from './strings.js';

/** Makes the parts of an editor from its props. New callbacks alone make no new parts, and so repaint no rows. */
export function useEditorParts(props: WexprEditorProps, root: RefObject<HTMLElement | null>): Editor {
  const { document, fileName, readOnly = false, strings } = props;
  if (!(document instanceof WexprDocument)) {
    throw new TypeError('The document prop must be a WexprDocument, such as WexprDocument.open(text) returns.');
  }
  const canOpen = props.onOpen !== undefined;
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });

  const [feedback] = useState(() => new Feedback());
  const [overlays] = useState(() => new Overlays());
  const [origins] = useState<Origins>(() => new WeakMap());
  const session = useMemo(() => new Session(document), [document]);

  useEffect(() => {
    const stop = document.subscribe((change) => {
      if (change.cause === 'saved') return;
      feedback.noteEdit();
      latest.current.onChange?.(change);
    });
    return () => {
      stop();
      // Questions and work under way were about this document.
      overlays.closeAll();
      feedback.cancelPassingTasks();
    };
  }, [document, feedback, overlays]);

  const latestParts = useRef<Editor>(null);
  const editor = useMemo<Editor>(
    () => ({
      document,
      session,
      feedback,
      overlays,
      origins,
      fileName,
      readOnly,
      canOpen,
      strings: { ...EDITOR_ENGLISH, ...strings },
      host: () => latest.current,
      latest: () => latestParts.current!,
      element: (selector) => root.current?.querySelector(selector) ?? null,
    }),
    [document, session, feedback, overlays, origins, fileName, readOnly, canOpen, strings, root],
  );
  useLayoutEffect(() => {
    latestParts.current = editor;
  }, [editor]);
  return editor;
}
