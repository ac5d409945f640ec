import type { ReactNode } from 'react';
import { readColumn, VALUE } from '../../documents/wexpr/node-columns.js';
import { clip, labelOf, quoteIfAmbiguous, visibleKey } from '../../documents/wexpr/preview.js';
import type { Comment, DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { Icon } from '../commands/icon.js';
import type { AllStrings } from '../strings.js';

// Plain functions and not components: they read a document that changes in place, and must run at every repaint.

export interface CellOptions {
  readonly nodes: DocumentNodes;
  readonly strings: AllStrings;
  readonly readOnly: boolean;
  /** What features show before a value. */
  readonly renderMarks: (node: NodeId) => ReactNode;
  /** What features show after a key, and in a record's cell. */
  readonly renderBadge: (node: NodeId) => ReactNode;
  /** Any text of the document that Find searches, with its matches highlighted. */
  readonly highlight: (text: string) => ReactNode;
  /** The texts that a value is chosen from, if it is not typed. */
  readonly choicesOf: (node: NodeId) => readonly string[] | undefined;
}

/** More than a wide cell shows; laying out all of a long text would slow scrolling. */
const LONGEST_SHOWN = 400;

export function renderKey({ nodes, strings, highlight, renderBadge }: CellOptions, node: NodeId): ReactNode {
  const key = nodes.key(node);
  return (
    <>
      {key === undefined ? (
        <span className="wxv-label wxe-muted">{node === nodes.root ? strings.root : labelOf(nodes, node)}</span>
      ) : (
        <bdi className="wxv-label">{highlight(oneLine(visibleKey(key)))}</bdi>
      )}
      {renderBadge(node)}
    </>
  );
}

export function renderValue(options: CellOptions, node: NodeId): ReactNode {
  return (
    <>
      {options.renderMarks(node)}
      {renderContent(options, node)}
    </>
  );
}

/** A cell in a key's column, blank if the record lacks the key. The stylesheet knows such a cell by its first child. */
export function renderField(options: CellOptions, node: NodeId | undefined): ReactNode {
  return (
    <>
      <span className="wxe-field" hidden />
      {node !== undefined && options.renderBadge(node)}
      {node !== undefined && renderValue(options, node)}
    </>
  );
}

/** An entry of a list or among icons. */
export function renderTile(options: CellOptions, node: NodeId): ReactNode {
  const { nodes } = options;
  const text = readColumn(nodes, node, VALUE);
  const isText = nodes.type(node) === 'value';
  return (
    <span className="wxe-tile">
      <Icon name={nodes.type(node)} />
      {renderKey(options, node)}{' '}
      <bdi className="wxv-label wxe-muted">
        {text === null ? 'null' : isText ? options.highlight(quoteIfAmbiguous(oneLine(text))) : oneLine(text)}
      </bdi>
    </span>
  );
}

export function renderComment({ highlight }: CellOptions, comment: string): ReactNode {
  return (
    <bdi className="wxv-label wxe-comment" title={comment}>
      {highlight(clip(comment, LONGEST_SHOWN).replaceAll('\n', ' '))}
    </bdi>
  );
}

/** The row of a comment that belongs to no entry. */
export function renderLooseComment(options: CellOptions, { text, kind, isEntry }: Comment): ReactNode {
  const { strings } = options;
  const note = kind === 'repeatedKey' ? strings.ofRepeatedKey : isEntry && strings.disabledEntry;
  return (
    <>
      <span className="wxe-comment wxe-comment-sign" role="img" aria-label={strings.commentColumn} />
      {renderComment(options, text)}
      {note && <span className="wxe-size">{note}</span>}
    </>
  );
}

function renderContent({ nodes, strings, highlight }: CellOptions, node: NodeId): ReactNode {
  const type = nodes.type(node);
  const text = readColumn(nodes, node, VALUE);
  if (text === null) return <span className="wxe-null">null</span>;
  if (type === 'value') return <bdi className="wxv-label">{highlight(quoteIfAmbiguous(oneLine(text)))}</bdi>;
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

function oneLine(text: string): string {
  return clip(text, LONGEST_SHOWN).replace(/\r\n|\r|\n/g, ' ↵ ');
}
