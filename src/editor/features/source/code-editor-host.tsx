import { type ReactNode, useRef } from 'react';
import { useLayoutEffect } from '../../../controls/use-layout-effect.js';
import type { CreateCodeEditor } from './code-editor.js';

export async function loadCodeEditor(): Promise<CreateCodeEditor> {
  return (await import('./codemirror-editor.js')).createCodeEditor;
}

interface Props {
  /** Puts an editor in the element, and returns what removes it. Another function makes another editor. */
  mount: (host: HTMLElement) => () => void;
}

export function CodeEditorHost({ mount }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    const host = element.current!;
    const unmount = mount(host);
    // An editor that replaces another, as in StrictMode, takes over its focus.
    if (hadFocus.current && document.activeElement === document.body) host.focus();
    return () => {
      hadFocus.current = Boolean(host.shadowRoot?.activeElement);
      unmount();
    };
  }, [mount]);
  return <div ref={element} className="wxe-text" dir="ltr" data-autofocus />;
}
