import { type ReactNode, useRef } from 'react';
import type { NodeId } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { enter, goTo, switchView } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import type { Session, View } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import { Breadcrumb } from './breadcrumb.js';
import { PathPopover } from './path-popover.js';

interface Options extends DialogHost {
  readonly session: Session;
  readonly targets: Targets;
  /** Stands beside the buttons of the other views. */
  readonly sourceButton?: ReactNode;
}

const VIEWS: readonly View[] = ['tree', 'report', 'list', 'icon'];

/** Choosing a view, and getting about in the document. */
export function useBrowsing({ session, targets, overlays, strings, sourceButton }: Options): EditorFeature {
  const { nodes } = session.document;
  const breadcrumb = useRef<HTMLOListElement>(null);
  const isInTree = (): boolean => session.state.view === 'tree';

  const views = VIEWS.map((view, index): Command => ({
    label: strings[view],
    keys: [`Alt+${index + 1}`],
    isChoice: true,
    worksInSource: true,
    isEnabled: () => view === 'tree' || targets.hasContainer,
    isChecked: () => session.state.view === view && !session.state.textPane,
    run: () => switchView(session, view),
  }));
  const expandAll: Command = {
    label: strings.expandAll,
    keys: ['Alt+Shift+ArrowDown'],
    isEnabled: isInTree,
    run: () => session.tree.expandChildren(null),
  };
  const collapseAll: Command = {
    label: strings.collapseAll,
    keys: ['Alt+Shift+ArrowUp'],
    isEnabled: isInTree,
    run: () => session.tree.collapseChildren(null),
  };
  const showAsTable: Command = {
    label: strings.showAsTable,
    keys: ['Alt+Shift+Enter'],
    isEnabled: () => targets.isOnRow && targets.isOnContainer,
    run: () => enter(session, targets.current, 'report'),
  };
  const goUp: Command = {
    label: strings.goUp,
    keys: ['Backspace'],
    isEnabled: () => session.topContainer !== nodes.root,
    run: () => enter(session, nodes.parent(session.topContainer)!),
  };
  const goToPath: Command = {
    label: strings.goToPath,
    keys: ['Mod+G'],
    worksInSource: true,
    async run() {
      const anchor = breadcrumb.current!;
      const node = await overlays.show<NodeId>((close) => (
        <PathPopover anchor={anchor} nodes={nodes} start={targets.current} strings={strings} close={close} />
      ));
      if (node !== undefined) goTo(session, node);
    },
  };

  return {
    menus: { views, outline: [expandAll, collapseAll, showAsTable, goUp], goTo: [goToPath], inspect: [showAsTable] },
    locationBar: (
      <>
        <div className="wxe-group" role="group" aria-label={strings.viewMenu}>
          {VIEWS.map((view, index) => (
            <CommandButton key={view} command={views[index]!} icon={view} />
          ))}
          {sourceButton}
        </div>
        <Breadcrumb listRef={breadcrumb} session={session} strings={strings} />
      </>
    ),
  };
}
