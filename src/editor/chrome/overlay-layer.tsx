import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useEditor } from '../session/editor.js';

export function OverlayLayer(): ReactNode {
  const { menu, dialog } = useStore(useEditor().overlays.store);
  return (
    <>
      {menu?.content}
      {dialog}
    </>
  );
}
