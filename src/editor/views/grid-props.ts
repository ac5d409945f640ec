import type { ControlProps } from '../../controls/control-props.js';
import type { ClientPoint } from '../../engine/events.js';
import { openMenu } from '../chrome/menu.js';
import { CONTEXT_MENU } from '../commands/menus.js';
import type { Editor } from '../session/editor.js';

interface GridProps extends ControlProps {
  multiple: boolean;
  rowHeight: number;
  onSelectionChanged: () => void;
  onItemContextMenu: (event: ClientPoint) => void;
}

/** What the tree and the flat views have in common. */
export function gridProps(editor: Editor): GridProps {
  const { session, strings } = editor;
  return {
    className: 'wxe-grid',
    'aria-label': strings.entries,
    strings: strings.grid,
    multiple: true,
    rowHeight: 26,
    headerHeight: 28,
    onColumnSorted: session.refresh,
    onSelectionChanged: session.refresh,
    onItemContextMenu({ clientX, clientY }) {
      session.refresh();
      openMenu(editor, { spec: CONTEXT_MENU, at: { clientX, clientY } });
    },
  };
}
