import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { runInSlices, type Work } from '../../../base/slices.js';
import { nodeMatcher } from '../../../documents/wexpr/matching.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { findMatches } from '../../edits/text-matches.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';
import { walkNodes } from './walk.js';

interface Props {
  session: Session;
  strings: AllStrings;
}

interface Tally {
  readonly count: number;
  /** The first matches, in the order of the text. */
  readonly first: readonly NodeId[];
}

const MOST_NUMBERED = 10_000;
const COUNT_DELAY_MILLISECONDS = 100;

/** How many entries of the whole document match, or in the source view how many places of its text. */
export function MatchCount({ session, strings }: Props): ReactNode {
  const hasQuery = useStore(session.store, ({ query }) => query !== '');
  const isInText = useStore(session.store, ({ textPane }) => textPane !== null);
  const Count = isInText ? TextCount : EntryCount;
  return <output className="wxe-match-count">{hasQuery && <Count session={session} strings={strings} />}</output>;
}

function TextCount({ session, strings }: Props): ReactNode {
  const query = useStore(session.store, (state) => state.query);
  const text = useStore(session.store, ({ textPane }) => textPane?.text ?? '');
  const matches = useMemo(() => findMatches(text, query), [text, query]);
  const at = useStore(session.store, ({ textPane }) => {
    const selection = textPane?.selection;
    return matches.findIndex(({ from, to }) => from === selection?.from && to === selection.to);
  });
  return at < 0 ? strings.matchCount(matches.length) : strings.matchAt(at + 1, matches.length);
}

function EntryCount({ session, strings }: Props): ReactNode {
  const { document } = session;
  const { query, current, isSorted, table } = useStore(session.store);
  const revision = useStore(session.store, () => document.revision);
  const [counted, setCounted] = useState<{ query: string; revision: number; tally: Tally | undefined }>();

  useEffect(() => {
    const stop = new AbortController();
    const count = (): void =>
      void runInSlices(whileUnchanged(document, tallyMatches(document, query)), stop).then(
        (tally) => setCounted({ query, revision, tally }),
        (error: unknown) => {
          if (!stop.signal.aborted) throw error;
        },
      );
    const timer = setTimeout(count, COUNT_DELAY_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [document, query, revision]);

  if (!counted?.tally || counted.query !== query || counted.revision !== revision) return '…';
  const { count, first } = counted.tally;
  // Elsewhere Find does not go through these entries in this order.
  const at = current === null || isSorted || table ? -1 : first.indexOf(current);
  return at < 0 ? strings.matchCount(count) : strings.matchAt(at + 1, count);
}

function* tallyMatches(document: WexprDocument, query: string): Work<Tally> {
  const { nodes } = document;
  const isMatch = nodeMatcher(document, query);
  const first: NodeId[] = [];
  let count = 0;
  yield* walkNodes(nodes, (node) => {
    const hasRow = node !== nodes.root || nodes.childCount(node) === 0;
    if (hasRow && isMatch(node) && ++count <= MOST_NUMBERED) first.push(node);
    return true;
  });
  return { count, first };
}
