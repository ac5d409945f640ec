import type { ReactNode } from 'react';
import { readColumn, VALUE } from '../../documents/wexpr/node-columns.js';
import { clip, labelOf, quoteIfAmbiguous, visibleKey } from '../../documents/wexpr/preview.js';
import { type Comment, type DocumentNodes, isLiteral, type NodeId, type ValueKind } from '../../wexpr/internal.js';
import { Icon } from '../commands/icon.js';
import type { AllStrings } from '../strings.js';
import { LONGEST_SHOWN, visibleText } from './visible-text.js';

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
  /** `undefined` for anything but a value, and in a binary file, which cannot tell `7` from `"7"`. */
  readonly kindOf: (node: NodeId) => ValueKind | undefined;
  /** The texts that a value is chosen from, if it is not typed. */
  readonly choicesOf: (node: NodeId) => readonly string[] | undefined;
}

export function renderKey({ nodes, strings, highlight, renderBadge }: CellOptions, node: NodeId): ReactNode {
  const key = nodes.key(node);
  return (
    <>
      {key === undefined ? (
        <span className="wxv-label wxe-muted">{node === nodes.root ? strings.root : labelOf(nodes, node)}</span>
      ) : (
        <bdi className="wxv-label">{visibleText(visibleKey(key), highlight)}</bdi>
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
      {isText ? (
        renderText(options, node, text!, ' wxe-muted')
      ) : (
        <bdi className="wxv-label wxe-muted">{oneLine(text ?? 'null')}</bdi>
      )}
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

export function renderType({ nodes, strings, kindOf }: CellOptions, node: NodeId): string {
  const kind = kindOf(node);
  return strings[kind === 'number' || kind === 'boolean' ? kind : nodes.type(node)];
}

function renderContent(options: CellOptions, node: NodeId): ReactNode {
  const { nodes, strings } = options;
  const type = nodes.type(node);
  const text = readColumn(nodes, node, VALUE);
  if (text === null) return <span className="wxe-null">null</span>;
  if (type === 'value') return renderText(options, node, text);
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

/** Text that spells a number, a boolean or null is shown in quotes. */
function renderText({ kindOf, highlight }: CellOptions, node: NodeId, text: string, className = ''): ReactNode {
  const kind = kindOf(node);
  const isQuoted = quoteIfAmbiguous(text) !== text || (kind === 'text' && isLiteral(text));
  return (
    <bdi className={`wxv-label${className}`} data-kind={kind}>
      {isQuoted && '"'}
      {visibleText(text, highlight)}
      {isQuoted && '"'}
    </bdi>
  );
}

function oneLine(text: string): string {
  return clip(text, LONGEST_SHOWN).replace(/\r\n|\r|\n/g, ' ↵ ');
}
