import type { ReactNode } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { labelOf } from '../../../documents/wexpr/preview.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { Icon } from '../../commands/icon.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';
import type { CheckState } from './problems.js';

interface Props {
  store: StoreApi<CheckState>;
  session: Session;
  targets: Targets;
  strings: AllStrings;
}

/** The description and the problems of the entry under the cursor. Its height is fixed, so that the rows stay still. */
export function EntryDetails({ store, session, targets, strings }: Props): ReactNode {
  // It reads a document that changes in place.
  'use no memo';
  useStore(session.store);
  const problems = useStore(store, (state) => state.problems);
  const hints = useStore(store, (state) => state.hints);
  const notice = useStore(store, (state) => state.notice);
  if (!hints && !notice && !problems?.all.length) return null;

  const { nodes } = session.document;
  const node = nodes.exists(targets.current) ? (targets.value ?? targets.current) : nodes.root;
  const nameOf = (entry: NodeId): string => (entry === nodes.root ? strings.root : labelOf(nodes, entry));
  const description = hints?.description(node);
  // The container whose entries are the top rows has no row to be marked.
  const faulty = [node, targets.current, session.topContainer].find((each) => problems?.at(each).length);
  return (
    <div className="wxe-details" role="group" aria-label={strings.aboutEntry} tabIndex={0}>
      {notice && <p>{strings.schemaUnused(notice)}</p>}
      {faulty !== undefined &&
        problems!.at(faulty).map(({ message }, index) => (
          <p key={index} className="wxe-invalid">
            <Icon name="error" />
            <span>{faulty === node ? message : `${nameOf(faulty)}: ${message}`}</span>
          </p>
        ))}
      {node === nodes.root && !description && !notice && faulty === undefined && <p>{strings.selectToDescribe}</p>}
      {description && (
        <p>
          <bdi>{nameOf(node)}</bdi> {description}
        </p>
      )}
    </div>
  );
}
