'use client';
import { type ForwardedRef, forwardRef, type ReactNode, useImperativeHandle, useRef } from 'react';
import { requireNode } from '../wexpr/internal.js';
import { LocationBar } from './chrome/location-bar.js';
import { OverlayLayer } from './chrome/overlay-layer.js';
import { ProblemBanner } from './chrome/problem-banner.js';
import { StatusBar } from './chrome/status-bar.js';
import { Toolbar } from './chrome/toolbar.js';
import type { WexprEditorHandle, WexprEditorProps } from './editor-props.js';
import { fileNameOf } from './files/file-name.js';
import { openFile } from './files/opening.js';
import { writeFile } from './files/write-file.js';
import { runShortcut } from './input/keys.js';
import { useClipboardEvents } from './input/use-clipboard-events.js';
import { useFileDrop } from './input/use-file-drop.js';
import { useUnloadGuard } from './input/use-unload-guard.js';
import { type Editor, EditorContext } from './session/editor.js';
import { goTo } from './session/navigation.js';
import { useEditorParts } from './use-editor-parts.js';
import { Views } from './views/views.js';

function createHandle(editor: Editor): WexprEditorHandle {
  const { document, session } = editor;
  return {
    focus: () => session.pane.control.focus(),
    commitEdit: () => session.pane.control.commitEdit(),
    getFile: async () => (await writeFile(document, fileNameOf(editor))).file,
    goTo: (path) => goTo(session, requireNode(document.nodes, path)),
    async open(file) {
      if (!editor.canOpen) throw new TypeError('To open a file, give the WexprEditor an onOpen prop.');
      return openFile(editor, { file });
    },
  };
}

function EditorFrame(props: WexprEditorProps, ref: ForwardedRef<WexprEditorHandle>): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const editor = useEditorParts(props, root);
  const { isFileOver, dropHandlers } = useFileDrop(editor);
  useClipboardEvents(editor, root);
  useUnloadGuard(editor.session, props.confirmUnload ?? true);
  useImperativeHandle(ref, () => createHandle(editor), [editor]);
  return (
    <EditorContext.Provider value={editor}>
      <div
        ref={root}
        id={props.id}
        className={['wxv-theme wxe', props.className].filter(Boolean).join(' ')}
        style={props.style}
        role="group"
        aria-label={props['aria-label'] ?? editor.strings.editor}
        // A click on a bar keeps the shortcuts working.
        tabIndex={-1}
        onKeyDownCapture={(event) => runShortcut(editor, event)}
        {...dropHandlers}
      >
        <Toolbar />
        <LocationBar />
        <ProblemBanner />
        <Views />
        <StatusBar />
        <OverlayLayer />
        {isFileOver && <div className="wxe-drop">{editor.strings.dropToOpen}</div>}
      </div>
    </EditorContext.Provider>
  );
}

/** Browses, edits and saves a `WexprDocument` of any size, leaving every byte that was not edited as it was. */
export const WexprEditor = /* @__PURE__ */ forwardRef(EditorFrame);
