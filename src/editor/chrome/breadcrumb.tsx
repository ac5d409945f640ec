import type { ReactNode } from 'react';
import type { NodeId } from '../../wexpr/internal.js';
import { execute } from '../commands/command.js';
import { lineageOf } from '../../documents/wexpr/ancestry.js';
import { titleOf } from '../../documents/wexpr/preview.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { enter, goTo } from '../session/navigation.js';
import { Icon } from './icon.js';

/** Of a longer way, the root and the last steps are shown. */
const MOST_CRUMBS = 8;

/** The way to the container of a flat view, or to the current row of the tree. */
export function Breadcrumb(): ReactNode {
  const editor = useEditor();
  const { document, session, strings } = editor;
  const { nodes } = document;
  const { table, current } = useSessionState();
  const lineage = lineageOf(nodes, table?.container ?? current ?? nodes.root);
  const skipped = lineage.splice(1, Math.max(0, lineage.length - MOST_CRUMBS));
  const visit = (node: NodeId): void =>
    execute(editor, { label: 'location', run: () => (table ? enter(session, node) : goTo(session, node)) });
  return (
    <ol className="wxe-crumbs" aria-label={strings.location}>
      {lineage.map((node, depth) => (
        <li key={node}>
          {depth === 1 && skipped.length > 0 && '…'}
          {depth > 0 && <Icon name="forward" />}
          <button
            type="button"
            className="wxe-button"
            aria-current={node === lineage.at(-1) ? 'location' : undefined}
            onClick={() => visit(node)}
          >
            <bdi>{titleOf(nodes, node) ?? strings.root}</bdi>
          </button>
        </li>
      ))}
    </ol>
  );
}
