import type { NodeId } from '../../wexpr/internal.js';
import { clip, titleOf } from '../../documents/wexpr/preview.js';
import type { Editor } from '../session/editor.js';
import { Dialog } from './dialog.js';

/** Laying out more would freeze the page. Copy gives all of it. */
const LONGEST_TEXT = 100_000;

/** Shows the text and the comment that a row cuts short. */
export async function showText({ document: { nodes }, overlays, strings }: Editor, node: NodeId): Promise<void> {
  const parts = [
    { label: strings.valueColumn, text: nodes.text(node), className: 'wxe-sample' },
    { label: strings.commentColumn, text: nodes.comment(node), className: 'wxe-sample wxe-comment' },
  ];
  await overlays.ask((close) => (
    <Dialog title={titleOf(nodes, node) ?? strings.root} isInformative onCancel={close}>
      {parts.map(
        ({ label, text, className }) =>
          text !== undefined && (
            <pre
              key={label}
              className={`${className} wxe-wrapped`}
              dir="auto"
              role="group"
              aria-label={label}
              tabIndex={0}
            >
              {clip(text, LONGEST_TEXT)}
            </pre>
          ),
      )}
    </Dialog>
  ));
}
