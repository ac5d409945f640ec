import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { DemoPage } from './pages.js';

const SOURCES = import.meta.glob<string>('../{pages,kit}/**/*.{ts,tsx,css}', { query: '?raw', import: 'default' });

function optionsIn(folder: string): ReactNode {
  const files = Object.keys(SOURCES).map((path) => path.slice('../'.length));
  return files.filter((file) => file.startsWith(folder)).map((file) => <option key={file}>{file}</option>);
}

/** A page's files and the kit that pages share, shown over it so that the page keeps its state. */
export function SourceDialog({ page, onClose }: { page: DemoPage; onClose: () => void }): ReactNode {
  const folder = `pages/${page.id}/`;
  const [file, setFile] = useState(`${folder}page.tsx`);
  const [texts, setTexts] = useState<Record<string, string>>({});
  const dialog = useRef<HTMLDialogElement>(null);

  useEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    void SOURCES[`../${file}`]!()
      .catch((error: unknown) => `${file} did not load. ${String(error)}`)
      .then((text) => setTexts((others) => ({ ...others, [file]: text })));
  }, [file]);

  return (
    <dialog ref={dialog} className="source" aria-label={`Source of ${page.title}`} onClose={onClose}>
      <div className="toolbar">
        <select className="field" aria-label="File" value={file} onChange={({ target }) => setFile(target.value)}>
          <optgroup label="This page">{optionsIn(folder)}</optgroup>
          <optgroup label="Shared by pages">{optionsIn('kit/')}</optgroup>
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
