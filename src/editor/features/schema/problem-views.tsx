import type { ReactNode } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import { Dialog } from '../../../ui/dialog.js';
import { MeasuredList } from '../../../ui/measured-list.js';
import type { DocumentNodes, NodeId, ProblemIndex } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import { Icon } from '../../commands/icon.js';
import type { DialogHost } from '../../session/overlays.js';
import type { AllStrings } from '../../strings.js';
import type { CheckState, Problem } from './problems.js';

const PROBLEM_HEIGHT = 46;

/** A node's own problems, and the number of those inside it, which the stylesheet hides while its row is open. */
export function renderProblemBadge(index: ProblemIndex<Problem>, node: NodeId, strings: AllStrings): ReactNode {
  const messages = index.at(node).map(({ message }) => message);
  const countInside = index.countBelow(node);
  const labelled = (label: string): object => ({ role: 'img', 'aria-label': label, 'data-tip': label });
  return (
    <>
      {messages.length > 0 && (
        <span className="wxe-invalid" {...labelled(messages.join('. '))}>
          <Icon name="error" />
        </span>
      )}
      {countInside > 0 && (
        <span className="wxe-invalid-inside" {...labelled(strings.problemsInside(countInside))}>
          {countInside > 99 ? '99+' : countInside}
        </span>
      )}
    </>
  );
}

interface CountProps {
  store: StoreApi<CheckState>;
  command: Command;
  strings: AllStrings;
}

export function ProblemCount({ store, command, strings }: CountProps): ReactNode {
  const problems = useStore(store, (state) => state.problems?.all);
  const hasSchema = useStore(store, (state) => state.hints !== undefined);
  const percent = useStore(store, ({ progress }) => progress && Math.floor(progress * 100));
  // The check after an edit is mostly over before it has any progress to show, and the count should not flicker.
  if (percent !== undefined && (!problems || (percent > 0 && percent < 100)))
    return <span>{strings.checking(percent)}</span>;
  if (!problems?.length) return hasSchema && <span>{strings.noProblems}</span>;
  return <CommandButton command={command} icon="error" text={countText(problems, strings)} />;
}

/** Resolves to the index of the problem that the user picks. */
export function chooseProblem(
  { overlays, strings }: DialogHost,
  nodes: DocumentNodes,
  problems: readonly Problem[],
): Promise<number | undefined> {
  const title = countText(problems, strings);
  const paths = problems.map(({ node }) => formatPath(nodes.path(node)) || strings.root);
  return overlays.show<number>((close) => (
    <Dialog title={title} cancelLabel={strings.close} onCancel={close}>
      <MeasuredList
        label={title}
        className="wxe-warnings wxe-problems"
        count={problems.length}
        estimatedHeight={PROBLEM_HEIGHT}
        renderItem={(index) => (
          <div>
            {problems[index]!.message} <small>{paths[index]}</small>
          </div>
        )}
        onActivate={close}
        autoFocus
      />
    </Dialog>
  ));
}

function countText(problems: readonly Problem[], strings: AllStrings): string {
  const isCut = problems.at(-1)?.code === 'TooManyProblems';
  return isCut ? strings.problemCountCut(problems.length - 1) : strings.problemCount(problems.length);
}
