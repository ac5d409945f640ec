import type { ReactNode } from 'react';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { onLeftClick } from '../../commands/command-button.js';
import type { Command, CommandRunner } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { goTo } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import { chooseFrom } from './choose-from.js';
import { useLinkedCellGate } from './linked-cells.js';
import { namingCommands } from './naming.js';

interface Options extends EditingOptions, DialogHost {
  readonly runner: CommandRunner;
  /** Marks what Find has found in a name. */
  readonly highlight: (text: string) => ReactNode;
}

export interface References extends EditorFeature {
  /** False for a cell whose edit would unlink a reference. The user is then asked. */
  readonly mayEditCell: (item: NodeId, column: number) => boolean;
}

/** Shows and edits names and references, and goes between a definition and its uses. */
export function useReferences(options: Options): References {
  const { session, targets, runner, feedback, strings, highlight } = options;
  const { nodes, names } = session.document;
  /** The named value that a node is, or refers to. */
  const namedAt = (node: NodeId): NodeId | undefined => {
    if (nodes.names(node).length > 0) return node;
    return nodes.referenceName(node) === undefined ? undefined : nodes.definition(node);
  };
  const listUses = async (named: NodeId): Promise<void> => {
    const [uses, name] = [names.uses(named), nodes.names(named).join(', ')];
    if (uses.length === 0) {
      feedback.showStatus(strings.notUsed(name));
      return;
    }
    const describe = (use: NodeId): { label: string } => ({ label: formatPath(nodes.path(use)) });
    const use = await chooseFrom(options, strings.usesOf(name, uses.length), uses, describe);
    if (use !== undefined) goTo(session, use);
  };

  const goToDefinition: Command = {
    label: strings.goToDefinition,
    keys: ['Mod+B'],
    isEnabled: () => targets.isOnRow && targets.isOnValue((node) => nodes.definition(node) !== undefined),
    run: () => goTo(session, nodes.definition(targets.value!)!),
  };
  const showUses: Command = {
    label: strings.showUses,
    keys: ['Alt+Shift+U'],
    isEnabled: () => targets.isOnRow && targets.isOnValue((node) => nodes.names(namedAt(node) ?? node).length > 0),
    run: () => listUses(namedAt(targets.value!)!),
  };
  const renderMarks = (node: NodeId): ReactNode => {
    if (!nodes.hasReferences) return null;
    const used = nodes.referenceName(node);
    const definition = used === undefined ? undefined : nodes.definition(node);
    const follow = (): void => runner.run({ label: strings.goToDefinition, run: () => goTo(session, definition!) });
    return (
      <>
        {nodes.names(node).map((name, index) => (
          <span key={index} className="wxe-mark" dir="ltr" title={strings.definesName(name)}>
            [{highlight(name)}]
          </span>
        ))}
        {used !== undefined && (
          <button
            type="button"
            className="wxe-mark"
            dir="ltr"
            tabIndex={-1}
            title={strings.goToName(used)}
            disabled={definition === undefined}
            onClick={onLeftClick(follow)}
          >
            *[{highlight(used)}]
          </button>
        )}
      </>
    );
  };
  return {
    renderMarks,
    mayEditCell: useLinkedCellGate(options),
    menus: {
      value: [{ label: strings.referencesMenu, groups: namingCommands(options) }],
      goTo: [goToDefinition, showUses],
      inspect: [goToDefinition, showUses],
    },
  };
}
