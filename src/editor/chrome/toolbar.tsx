import type { ChangeEvent, ReactNode } from 'react';
import { execute } from '../commands/command.js';
import { DELETE, DUPLICATE, INSERT } from '../commands/edit-commands.js';
import { OPEN, SAVE } from '../commands/file-commands.js';
import { REDO, UNDO } from '../commands/history-commands.js';
import { MENUS } from '../commands/menus.js';
import { openFile } from '../files/opening.js';
import { fileNameOf } from '../files/file-name.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { CommandButton } from './command-button.js';
import { MenuButton } from './menu-button.js';

export function Toolbar(): ReactNode {
  const editor = useEditor();
  const { strings } = editor;
  const onFileChosen = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const file = target.files?.[0];
    // Or choosing the same file again would be no change.
    target.value = '';
    if (file) execute(editor, { ...OPEN, run: () => openFile(editor, { file }) });
  };
  return (
    <div className="wxe-bar wxe-toolbar">
      <div className="wxe-group">
        {MENUS.map((spec) => (
          <MenuButton key={spec.label} spec={spec} />
        ))}
      </div>
      <div className="wxe-group">
        <CommandButton command={UNDO} icon="undo" />
        <CommandButton command={REDO} icon="redo" />
      </div>
      <div className="wxe-group wxe-spare">
        <CommandButton command={INSERT} icon="insert" />
        <CommandButton command={DUPLICATE} icon="duplicate" />
        <CommandButton command={DELETE} icon="delete" />
      </div>
      <FileTitle />
      <div className="wxe-group wxe-file-buttons">
        <CommandButton command={OPEN} icon="open" text={strings.open} />
        <CommandButton command={SAVE} icon="save" text={strings.save} />
      </div>
      {editor.canOpen && <input type="file" hidden onChange={onFileChosen} />}
    </div>
  );
}

function FileTitle(): ReactNode {
  const editor = useEditor();
  const { document, readOnly, strings } = editor;
  useSessionState();
  const name = fileNameOf(editor);
  return (
    <div className="wxe-title">
      <bdi title={name}>{name}</bdi>
      {document.modified && (
        <span className="wxe-modified" title={strings.modified}>
          <span>{strings.modified}</span>
        </span>
      )}
      {readOnly && <span className="wxe-muted">{strings.readOnly}</span>}
    </div>
  );
}
