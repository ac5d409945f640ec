import type { ReactNode, Ref } from 'react';
import { nodesFromRoot } from '../../../documents/wexpr/ancestry.js';
import { titleOf } from '../../../documents/wexpr/preview.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { onLeftClick } from '../../commands/command-button.js';
import { useRunner } from '../../commands/command.js';
import { Icon } from '../../commands/icon.js';
import { enter, goTo } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';

/** Of a longer path, the root and the last steps are shown. */
const MOST_STEPS = 8;

interface Props {
  listRef: Ref<HTMLOListElement>;
  session: Session;
  strings: AllStrings;
}

/** The path to the container of a flat view, or to the current row of the tree. */
export function Breadcrumb({ listRef, session, strings }: Props): ReactNode {
  const runner = useRunner();
  const { nodes } = session.document;
  const { table, current } = session.state;
  const steps = nodesFromRoot(nodes, table?.container ?? current ?? session.cursorContainer);
  const skipped = steps.splice(1, Math.max(0, steps.length - MOST_STEPS));
  const visit = (node: NodeId): void =>
    runner.run({ label: strings.location, run: () => (table ? enter(session, node) : goTo(session, node)) });
  return (
    <ol ref={listRef} className="wxe-crumbs" aria-label={strings.location}>
      {steps.map((node, depth) => (
        <li key={node}>
          {depth === 1 && skipped.length > 0 && '…'}
          {depth > 0 && <Icon name="forward" />}
          <button
            type="button"
            className="wxe-button"
            aria-current={node === steps.at(-1) ? 'location' : undefined}
            onClick={onLeftClick(() => visit(node))}
          >
            <bdi>{titleOf(nodes, node) ?? strings.root}</bdi>
          </button>
        </li>
      ))}
    </ol>
  );
}
