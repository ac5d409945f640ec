import type { ReactNode } from 'react';
import type { NodeId } from '../../wexpr/internal.js';
import { Icon } from '../chrome/icon.js';
import { execute } from '../commands/command.js';
import { clip, labelOf, unmistakable, visibleKey } from '../../documents/wexpr/preview.js';
import { readColumn, VALUE } from '../../documents/wexpr/node-columns.js';
import type { Editor } from '../session/editor.js';
import { goTo } from '../session/navigation.js';

// Plain functions and not components: they read a document that changes in place, and must run at every repaint.

/** More than a wide cell shows; laying out all of a long text would slow scrolling. */
const LONGEST_SHOWN = 400;

export function drawKey({ document: { nodes }, strings }: Editor, node: NodeId): ReactNode {
  const key = nodes.key(node);
  if (key !== undefined) return <bdi className="wxv-label">{oneLine(visibleKey(key))}</bdi>;
  return <span className="wxv-label wxe-muted">{node === nodes.root ? strings.root : labelOf(nodes, node)}</span>;
}

export function drawValue(editor: Editor, node: NodeId): ReactNode {
  return (
    <>
      {drawMarks(editor, node)}
      {drawContent(editor, node)}
    </>
  );
}

/** An entry of a list or among icons. */
export function drawTile(editor: Editor, node: NodeId): ReactNode {
  const { nodes } = editor.document;
  const text = readColumn(nodes, node, VALUE);
  const isText = nodes.type(node) === 'value';
  return (
    <span className="wxe-tile">
      <Icon name={nodes.type(node)} />
      {drawKey(editor, node)}{' '}
      <bdi className="wxv-label wxe-muted">
        {text === null ? 'null' : isText ? unmistakable(oneLine(text)) : oneLine(text)}
      </bdi>
    </span>
  );
}

export function drawComment(comment: string): ReactNode {
  return (
    <bdi className="wxv-label wxe-comment" title={comment}>
      {clip(comment, LONGEST_SHOWN).replaceAll('\n', ' ')}
    </bdi>
  );
}

function drawContent({ document: { nodes }, strings }: Editor, node: NodeId): ReactNode {
  const type = nodes.type(node);
  const text = readColumn(nodes, node, VALUE);
  if (text === null) return <span className="wxe-null">null</span>;
  if (type === 'value') return <bdi className="wxv-label">{unmistakable(oneLine(text))}</bdi>;
  const isBinary = type === 'binaryData';
  return (
    <>
      <span className="wxe-size">
        {isBinary ? strings.byteCount(nodes.binarySize(node)) : strings.entryCount(nodes.childCount(node))}
      </span>{' '}
      <bdi className={isBinary ? 'wxv-label wxe-muted wxe-code' : 'wxv-label wxe-muted'}>{oneLine(text)}</bdi>
    </>
  );
}

function drawMarks(editor: Editor, node: NodeId): ReactNode {
  const { document, session, strings } = editor;
  const { nodes } = document;
  if (!nodes.hasReferences) return null;
  const used = nodes.referenceName(node);
  const definition = used === undefined ? undefined : nodes.definition(node);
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
          onClick={() => execute(editor, { label: 'goToDefinition', run: () => goTo(session, definition!) })}
        >{`*[${used}]`}</button>
      )}
    </>
  );
}

function oneLine(text: string): string {
  return clip(text, LONGEST_SHOWN).replace(/\r\n|\r|\n/g, ' ↵ ');
}
