import { isComposing } from '../../base/keys.js';
import type { Parts } from '../../engine/parts.js';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { Edit } from '../../engine/editing/editing.js';
import type { CellEditorProps } from '../../renderers/cell.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { CellBoundary } from './cell-boundary.js';
import type { ColumnStyle } from './column-styles.js';
import { EditorFocus } from './editor-focus.js';

/** What a cell may ask of the engine. */
export type EditCommands<Item> = Parts<Item, 'editing' | 'tree' | 'run'>;

interface Props<Item> {
  commands: EditCommands<Item>;
  item: Item;
  edit: Edit;
  columnStyle: ColumnStyle<Item>;
  failedLabel: string;
}

/** Surrounds a renderer's editor with what all editors share: focus, the closing keys, and the reason for a refusal. */
export function CellEditor<Item>({ commands, item, edit, columnStyle, failedLabel }: Props<Item>): ReactNode {
  const { editing, run } = commands;
  const errorId = useId();
  const box = useRef<HTMLDivElement>(null);
  const isOpen = (): boolean => editing.edit?.serial === edit.serial;
  const whileOpen = (command: () => unknown): void => {
    if (isOpen()) run(command);
  };
  const commit = (): void => whileOpen(() => editing.commit());
  const cancel = (): void => whileOpen(() => editing.cancel());
  // One component serves one edit, so the functions of its first render stay right.
  const [focus] = useState(() => new EditorFocus(isOpen, commit, !edit.isTouched));
  useLayoutEffect(() => focus.attach(box.current!), [focus]);

  useLayoutEffect(() => keepInSight(box.current!), [edit]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || isComposing(event.nativeEvent)) return;
    const step = event.shiftKey ? -1 : 1;
    if (event.key === 'Escape') cancel();
    else if (event.key === 'Tab') whileOpen(() => editing.closeByKey('Tab', step));
    else if (event.key === 'Enter' && !(event.target instanceof HTMLButtonElement))
      whileOpen(() => editing.closeByKey('Enter', step));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const editor: CellEditorProps<Item> = {
    item,
    column: columnStyle.column.modelColumn,
    draft: edit.draft,
    setDraft: (draft) => whileOpen(() => editing.setDraft(draft)),
    commit,
    cancel,
    inputProps: {
      className: 'wxv-input',
      'aria-label': columnStyle.column.spec.title,
      'aria-invalid': edit.error !== null,
      'aria-describedby': edit.error === null ? undefined : errorId,
    },
  };
  return (
    <div ref={box} className="wxv-editor" tabIndex={-1} onKeyDown={onKeyDown} {...focus.handlers}>
      <div className="wxv-field">
        <CellBoundary attempt={edit.serial} label={failedLabel}>
          <RendererEditor columnStyle={columnStyle} editor={editor} />
        </CellBoundary>
      </div>
      {edit.error !== null && (
        <div id={errorId} className="wxv-reason" role="alert">
          {edit.error}
        </div>
      )}
    </div>
  );
}

/** An editor and its message hang downwards and onwards from their cell, unless the control ends there. */
function keepInSight(editor: HTMLElement): void {
  const cell = editor.parentElement!.getBoundingClientRect();
  const body = editor.closest('.wxv-body')!.getBoundingClientRect();
  const roomBelow = body.bottom - cell.top;
  const isTooTall = editor.getBoundingClientRect().height > roomBelow + 1;
  editor.toggleAttribute('data-upwards', isTooTall && cell.bottom - body.top > roomBelow);
  editor.removeAttribute('data-backwards');
  const { left, right } = editor.lastElementChild!.getBoundingClientRect();
  editor.toggleAttribute('data-backwards', left < body.left || right > body.right);
}

/** A component, so that what `renderEditor` throws is inside the boundary. */
function RendererEditor<Item>({
  columnStyle,
  editor,
}: {
  columnStyle: ColumnStyle<Item>;
  editor: CellEditorProps<Item>;
}): ReactNode {
  return columnStyle.renderer.renderEditor(editor);
}
