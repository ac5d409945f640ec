import type { ReactNode } from 'react';
import type { NodeId } from '../../../wexpr/internal.js';
import { onLeftClick } from '../../commands/command-button.js';
import type { Command, CommandRunner } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { goTo } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';

interface Options {
  readonly session: Session;
  readonly targets: Targets;
  readonly runner: CommandRunner;
  readonly strings: AllStrings;
}

/** Shows names and references, and goes from a reference to its definition. */
export function references({ session, targets, runner, strings }: Options): EditorFeature {
  const { nodes } = session.document;
  const goToDefinition: Command = {
    label: strings.goToDefinition,
    keys: ['Mod+B'],
    isEnabled: () => targets.isOnValue((node) => nodes.definition(node) !== undefined),
    run: () => goTo(session, nodes.definition(targets.value!)!),
  };
  const renderMarks = (node: NodeId): ReactNode => {
    if (!nodes.hasReferences) return null;
    const used = nodes.referenceName(node);
    const definition = used === undefined ? undefined : nodes.definition(node);
    const follow = (): void => runner.run({ label: strings.goToDefinition, run: () => goTo(session, definition!) });
    return (
      <>
        {nodes.names(node).map((name, index) => (
          <span key={index} className="wxe-mark" dir="ltr" title={strings.definesName(name)}>{`[${name}]`}</span>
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
          >{`*[${used}]`}</button>
        )}
      </>
    );
  };
  return { renderMarks, menus: { goTo: [goToDefinition], inspect: [goToDefinition] } };
}
