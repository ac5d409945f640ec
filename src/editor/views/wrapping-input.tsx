import { type ReactNode, useRef } from 'react';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import type { CellEditorProps } from '../../renderers/cell.js';
import { TextInput } from '../../renderers/text-input.js';
import type { NodeId } from '../../wexpr/internal.js';

/** A text editor that wraps long lines, and grows with them up to the height that the stylesheet allows. */
export function WrappingInput({ editor }: { editor: CellEditorProps<NodeId> }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const area = box.current!.querySelector('textarea')!;
    // At no height, its content is all that it has to scroll.
    const { scrollTop } = area;
    area.style.height = '0';
    area.style.height = `${area.scrollHeight + area.offsetHeight - area.clientHeight}px`;
    area.scrollTop = scrollTop;
  }, [editor.draft]);
  return (
    <div ref={box} className="wxe-wrapping">
      <TextInput editor={editor} multiline />
    </div>
  );
}
