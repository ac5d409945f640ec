import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { WexprDocument } from '../../wexpr/index.js';
import type { Origins } from '../files/origins.js';
import type { EditorStrings } from '../strings.js';
import type { Feedback } from './feedback.js';
import type { Overlays } from './overlays.js';
import type { Session, SessionState } from './session.js';

export interface OpenEvent {
  readonly document: WexprDocument;
  readonly fileName: string;
}

/** The application's callbacks. */
export interface Host {
  /** The one that these callbacks are meant for. */
  readonly document: WexprDocument;
  readonly onOpen?: (event: OpenEvent) => void;
  readonly onSave?: (file: File) => void | Promise<void>;
}

/** The parts of one editor, as its commands and components see them. */
export interface Editor {
  readonly document: WexprDocument;
  readonly session: Session;
  readonly feedback: Feedback;
  readonly overlays: Overlays;
  readonly origins: Origins;
  readonly strings: EditorStrings;
  readonly readOnly: boolean;
  readonly canOpen: boolean;
  readonly fileName: string | undefined;
  /** As of the latest render, which work that has waited for a file or an answer must use. */
  readonly host: () => Host;
  /** The parts as of the latest render, which may be about another document. */
  readonly latest: () => Editor;
  /** Finds one of the editor's own elements. */
  readonly element: (selector: string) => HTMLElement | null;
}

export const EditorContext = /* @__PURE__ */ createContext<Editor | null>(null);

export function useEditor(): Editor {
  return useContext(EditorContext)!;
}

/** Renders again whenever the cursor, the view or the document changes. */
export function useSessionState(): SessionState {
  return useStore(useEditor().session.store);
}
