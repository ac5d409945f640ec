import { type ReactNode, useId, useState } from 'react';
import { followPath, formatPath } from '../../../documents/wexpr/path-text.js';
import { Button } from '../../../ui/form.js';
import { Popover } from '../../../ui/popover.js';
import type { DocumentNodes, NodeId } from '../../../wexpr/internal.js';
import type { AllStrings } from '../../strings.js';

interface Props {
  anchor: HTMLElement;
  nodes: DocumentNodes;
  /** Its path is in the field at first. */
  start: NodeId;
  strings: AllStrings;
  close: (node?: NodeId) => void;
}

/** Asks for a path until it leads somewhere. */
export function PathPopover({ anchor, nodes, start, strings, close }: Props): ReactNode {
  const [text, setText] = useState(() => formatPath(nodes.path(start)));
  const [error, setError] = useState('');
  const errorId = useId();
  const go = (): void => {
    const { node, rest } = followPath(nodes, text);
    if (rest === '') close(node);
    else setError(strings.noSuchPath(rest.replace(/^\./, ''), formatPath(nodes.path(node))));
  };
  return (
    <Popover label={strings.pathTitle} anchor={anchor} className="wxe-path" onSubmit={go} onClose={close}>
      <strong>{strings.pathTitle}</strong>
      <div className="wxu-row">
        <input
          className="wxu-input wxe-code"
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
        <Button kind="primary" onClick={go}>
          {strings.go}
        </Button>
      </div>
      {error && (
        <p id={errorId} className="wxu-error" role="alert">
          {error}
        </p>
      )}
    </Popover>
  );
}
