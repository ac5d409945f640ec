import type { ReactNode } from 'react';
import { APPLY_ORDER } from '../commands/order-commands.js';
import { VIEWS } from '../commands/view-commands.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { Breadcrumb } from './breadcrumb.js';
import { CommandButton } from './command-button.js';
import { FindBox } from './find-box.js';

export function LocationBar(): ReactNode {
  const { strings } = useEditor();
  const { isSorted } = useSessionState();
  return (
    <div className="wxe-bar wxe-location">
      <div className="wxe-group wxe-switch" role="group" aria-label={strings.viewMenu}>
        {VIEWS.map((command) => (
          <CommandButton key={command.label} command={command} icon={command.label} />
        ))}
      </div>
      <Breadcrumb />
      {isSorted && <CommandButton command={APPLY_ORDER} icon="check" text={strings.applyOrderShort} />}
      <FindBox />
    </div>
  );
}
