import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { editText } from '../variant/text.js';
import type { CellEditorProps } from './cell.js';

const MOST_LINES = 8;

/** The editor of text. A value with line breaks always gets a text area, because an input would drop them. */
export function TextInput<Item>({
  editor,
  multiline,
}: {
  editor: CellEditorProps<Item>;
  multiline?: boolean;
}): ReactNode {
  const text = editText(editor.draft);
  // A text area turns every line end into LF, so the value's own kind is put back.
  const [lineEnd] = useState(() => /\r\n|\r|\n/.exec(text)?.[0]);
  const shared = { ...editor.inputProps, spellCheck: false, autoComplete: 'off' };
  if (!multiline && !lineEnd) {
    return <input {...shared} type="text" value={text} onChange={(event) => editor.setDraft(event.target.value)} />;
  }

  const keepLineBreak = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && event.shiftKey) event.stopPropagation();
  };
  const lines = text.split(/\r\n|\r|\n/);
  return (
    <textarea
      {...shared}
      rows={Math.min(lines.length, MOST_LINES)}
      wrap="off"
      value={lines.join('\n')}
      onKeyDown={keepLineBreak}
      onChange={(event) => editor.setDraft(event.target.value.replaceAll('\n', lineEnd ?? '\n'))}
    />
  );
}
