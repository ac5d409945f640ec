import { useEffect } from 'react';

/** Takes a file that is dropped anywhere on the page, which the browser would otherwise leave the page to show. */
export function useFileDrop(onOpen: (file: File) => void): void {
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const file = event.dataTransfer.files[0];
      if (event.type === 'drop' && file) onOpen(file);
    };
    const listening = new AbortController();
    window.addEventListener('dragover', handle, listening);
    window.addEventListener('drop', handle, listening);
    return () => listening.abort();
  }, [onOpen]);
}
