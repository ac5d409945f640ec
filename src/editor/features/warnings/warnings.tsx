import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import { Dialog } from '../../../ui/dialog.js';
import { MeasuredList } from '../../../ui/measured-list.js';
import type { DocumentWarning } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { goTo } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';

interface Options extends DialogHost {
  readonly session: Session;
}

const WARNING_HEIGHT = 46;

/** Counts the document's warnings in the status bar, and lists them. */
export function warnings(options: Options): EditorFeature {
  const { session, strings } = options;
  const { document } = session;
  const showWarnings: Command = {
    label: strings.showWarnings,
    // F8 goes to the next problem where there is one.
    keys: ['Alt+Shift+W', 'F8'],
    worksInSource: true,
    isEnabled: () => document.allWarnings.length > 0,
    async run() {
      const warning = await chooseWarning(options, document.allWarnings);
      const node = warning && document.nodes.find(warning.path);
      if (node !== undefined) goTo(session, node);
    },
  };
  return {
    menus: { goTo: [showWarnings] },
    statusBar: <WarningCount session={session} strings={strings} command={showWarnings} />,
  };
}

function WarningCount(props: { session: Session; strings: AllStrings; command: Command }): ReactNode {
  const { session, strings, command } = props;
  const count = useStore(session.store, () => session.document.allWarnings.length);
  return count > 0 && <CommandButton command={command} icon="warning" text={strings.warningCount(count)} />;
}

function chooseWarning(
  { overlays, strings }: DialogHost,
  list: readonly DocumentWarning[],
): Promise<DocumentWarning | undefined> {
  const title = strings.warningCount(list.length);
  const renderWarning = (index: number): ReactNode => {
    const { message, line, path } = list[index]!;
    return (
      <div>
        {message} <small>{[line > 0 && strings.line(line), formatPath(path)].filter(Boolean).join(' · ')}</small>
      </div>
    );
  };
  return overlays.show<DocumentWarning>((close) => (
    <Dialog title={title} cancelLabel={strings.close} onCancel={close}>
      <MeasuredList
        label={title}
        className="wxe-warnings"
        count={list.length}
        estimatedHeight={WARNING_HEIGHT}
        renderItem={renderWarning}
        onActivate={(index) => close(list[index])}
        autoFocus
      />
    </Dialog>
  ));
}
