import { type ReactNode, useId, useState } from 'react';
import type { NodeId } from '../../wexpr/internal.js';
import { followPath, formatPath } from '../../documents/wexpr/path-text.js';
import { type Editor, useEditor } from '../session/editor.js';
import { Action, Dialog } from './dialog.js';

/** Asks for a path, starting from that of a node, until it leads somewhere. */
export function askPath({ document, overlays }: Editor, start: NodeId): Promise<NodeId | undefined> {
  return overlays.ask<NodeId>((close) => <PathDialog initial={formatPath(document.nodes.path(start))} close={close} />);
}

function PathDialog({ initial, close }: { initial: string; close: (node?: NodeId) => void }): ReactNode {
  const { document, strings } = useEditor();
  const [text, setText] = useState(initial);
  const [error, setError] = useState('');
  const errorId = useId();
  const go = (): void => {
    const { node, rest } = followPath(document.nodes, text);
    if (rest === '') close(node);
    else setError(strings.noSuchPath(rest.replace(/^\./, ''), formatPath(document.nodes.path(node))));
  };
  return (
    <Dialog
      title={strings.pathTitle}
      onSubmit={go}
      onCancel={close}
      actions={<Action label={strings.go} onClick={go} />}
    >
      <input
        data-initial
        className="wxe-input wxe-code"
        dir="ltr"
        aria-label={strings.pathLabel}
        aria-invalid={error !== ''}
        aria-describedby={errorId}
        placeholder="servers[0].name"
        spellCheck={false}
        value={text}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => {
          setText(target.value);
          setError('');
        }}
      />
      <p id={errorId} className="wxe-error" role="alert">
        {error}
      </p>
    </Dialog>
  );
}
