import { useStore } from 'zustand';
import { compareInDocument } from '../../../documents/wexpr/document-order.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import type { InsertAdvice } from '../../edits/inserting.js';
import type { Feedback } from '../../session/feedback.js';
import { goTo } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import { EntryDetails } from './entry-details.js';
import { chooseKey } from './key-offers.js';
import { chooseProblem, ProblemCount, renderProblemBadge } from './problem-views.js';
import { presentProblems, type Problem } from './problems.js';
import type { Checks } from './use-checks.js';

interface Options extends DialogHost {
  readonly checks: Checks;
  readonly session: Session;
  readonly targets: Targets;
  readonly feedback: Feedback;
}

export interface SchemaFeature extends EditorFeature {
  /** While a check runs, their nodes may be gone. */
  readonly problems: readonly Problem[] | undefined;
  /** The only texts that a node may have, where they can be listed. */
  readonly choicesOf: (node: NodeId) => readonly string[] | undefined;
  /** Missing without a schema. */
  readonly insertAdvice: InsertAdvice | undefined;
}

/** The cursor alone cannot say where the user is: a row may have several problems, and the root has no row. */
const lastVisits = /* @__PURE__ */ new WeakMap<Session, { readonly problem: Problem; readonly cursor: NodeId }>();

/** Shows a document's problems and leads to them, and offers what its schema allows. */
export function useSchema(options: Options): SchemaFeature {
  const { checks, session, targets, feedback, strings } = options;
  const { nodes } = session.document;
  const index = useStore(checks.store, (state) => state.problems);
  const hints = useStore(checks.store, (state) => state.hints);
  const listProblems = (): Problem[] => presentProblems(nodes, checks.store.getState());

  const visit = (problems: readonly Problem[], at: number): void => {
    const problem = problems[at]!;
    // The root has no row. From its first entry, Insert offers the keys that it lacks.
    const firstEntry =
      problem.node === nodes.root && !session.state.textPane ? nodes.childAt(nodes.root, 0) : undefined;
    goTo(session, firstEntry ?? problem.node, () => {
      lastVisits.set(session, { problem, cursor: targets.current });
      feedback.showStatus(strings.problemAt(at + 1, problems.length, problem.message));
    });
  };
  const step = (direction: 1 | -1): void => {
    const problems = listProblems();
    const lastVisit = lastVisits.get(session);
    const last = lastVisit?.cursor === targets.current ? lastVisit.problem : undefined;
    const visited = problems.findIndex(({ node, message }) => node === last?.node && message === last.message);
    const isAhead = ({ node }: Problem): boolean => direction * compareInDocument(nodes, node, targets.current) >= 0;
    const nearest = direction > 0 ? Math.max(0, problems.findIndex(isAhead)) : problems.findLastIndex(isAhead);
    visit(problems, ((visited < 0 ? nearest : visited + direction) + problems.length) % problems.length);
  };
  const problemCommand = (label: string, key: string, run: () => unknown): Command => ({
    label,
    keys: [key],
    isOffered: checks.isOn,
    worksInSource: true,
    isEnabled: () => checks.store.getState().problems?.all.some(({ node }) => nodes.exists(node)) ?? false,
    run,
  });
  const next = problemCommand(strings.nextProblem, 'F8', () => step(1));
  const previous = problemCommand(strings.previousProblem, 'Shift+F8', () => step(-1));
  const showAll = problemCommand(strings.showProblems, 'Alt+Shift+P', async () => {
    const problems = listProblems();
    const at = await chooseProblem(options, nodes, problems);
    if (at !== undefined && nodes.exists(problems[at]!.node)) visit(problems, at);
  });

  return {
    menus: { goTo: [next, previous, showAll] },
    panel: checks.isOn && <EntryDetails store={checks.store} session={session} targets={targets} strings={strings} />,
    statusBar: checks.isOn && <ProblemCount store={checks.store} command={showAll} strings={strings} />,
    renderBadge: index?.all.length ? (node) => renderProblemBadge(index, node, strings) : undefined,
    problems: index?.all,
    choicesOf: (node) => hints?.choices(node),
    insertAdvice: hints && {
      chooseKey: (map) => chooseKey(options, hints.keysToAdd(map).keys),
      valueFor: (parent, key) => hints.defaultValue(parent, key),
    },
  };
}
