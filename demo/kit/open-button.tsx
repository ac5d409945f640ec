import { type ReactNode, useRef } from 'react';

/** A button that opens the browser's file picker. */
export function OpenButton({ onOpen, children }: { onOpen: (file: File) => void; children: ReactNode }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="button" onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Or choosing the same file again would be no change.
          target.value = '';
          if (file) onOpen(file);
        }}
      />
    </>
  );
}
