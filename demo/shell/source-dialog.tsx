import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { DemoPage } from './pages.js';

const SOURCES = import.meta.glob<string>('../pages/**/*.{ts,tsx,css}', { query: '?raw', import: 'default' });
const FIRST_FILE = 'page.tsx';

/** A page's own files, shown over it so that the page keeps its state. */
export function SourceDialog({ page, onClose }: { page: DemoPage; onClose: () => void }): ReactNode {
  const folder = `../pages/${page.id}/`;
  const names = Object.keys(SOURCES).flatMap((path) => (path.startsWith(folder) ? path.slice(folder.length) : []));
  const [file, setFile] = useState(FIRST_FILE);
  const [texts, setTexts] = useState<Record<string, string>>({});
  const dialog = useRef<HTMLDialogElement>(null);

  useEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    void SOURCES[folder + file]!()
      .catch((error: unknown) => `${file} did not load. ${String(error)}`)
      .then((text) => setTexts((others) => ({ ...others, [file]: text })));
  }, [folder, file]);

  return (
    <dialog ref={dialog} className="source" aria-label={`Source of ${page.title}`} onClose={onClose}>
      <div className="toolbar">
        <code>demo/pages/{page.id}/</code>
        <select className="field" aria-label="File" value={file} onChange={({ target }) => setFile(target.value)}>
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <button className="button push" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <pre key={file} role="region" aria-label={file} tabIndex={0}>
        {texts[file] ?? 'Loading…'}
      </pre>
    </dialog>
  );
}
