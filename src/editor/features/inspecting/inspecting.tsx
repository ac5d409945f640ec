import { type ReactNode, useState } from 'react';
import { isCommentRow } from '../../../documents/wexpr/comment-rows.js';
import { titleOf } from '../../../documents/wexpr/preview.js';
import { Dialog } from '../../../ui/dialog.js';
import { Button } from '../../../ui/form.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { SystemClipboard } from '../../platform/clipboard.js';
import { download, FILE_TYPE } from '../../platform/disk.js';
import type { DialogHost } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';
import { hexBlocks, LongText, textBlocks } from './long-text.js';

interface Options extends DialogHost {
  readonly session: Session;
  readonly targets: Targets;
}

export interface Inspecting extends EditorFeature {
  /** Of a node, or of a comment's row. */
  readonly showText: (item: number) => void;
  readonly showBytes: (node: NodeId) => void;
}

/** Dialogs that show the whole of a text, a comment or binary data, which a row cuts short. */
export function inspecting({ session, targets, overlays, strings }: Options): Inspecting {
  const { nodes } = session.document;
  const showText = (item: number): void => {
    const [title, text, comment] = isCommentRow(item)
      ? [strings.commentColumn, undefined, session.outline.commentRows.read(item).text]
      : [titleOf(nodes, item) ?? strings.root, nodes.text(item), nodes.comment(item)];
    void overlays.show((close) => (
      <Dialog
        title={title}
        cancelLabel={strings.close}
        wide
        onCancel={close}
        actions={text && <CopyButton text={text} strings={strings} />}
      >
        {text !== undefined && <LongText label={strings.valueColumn} blocks={textBlocks(text)} strings={strings} />}
        {comment !== undefined && (
          <LongText label={strings.commentColumn} blocks={textBlocks(comment)} strings={strings} kind="comment" />
        )}
      </Dialog>
    ));
  };
  const showBytes = (node: NodeId): void => {
    const bytes = nodes.binaryData(node)!;
    const name = titleOf(nodes, node) ?? strings.root;
    const save = (): void =>
      download(new File([bytes], name.includes('.') ? name : `${name}.bin`, { type: FILE_TYPE }));
    void overlays.show((close) => (
      <Dialog
        title={`${name} · ${strings.byteCount(bytes.length)}`}
        cancelLabel={strings.close}
        wide
        onCancel={close}
        actions={
          <Button kind="primary" onClick={save}>
            {strings.download}
          </Button>
        }
      >
        <LongText label={strings.binaryData} blocks={hexBlocks(bytes)} strings={strings} kind="bytes" />
      </Dialog>
    ));
  };

  const commands: Command[] = [
    {
      label: strings.showText,
      keys: ['Alt+Enter'],
      isEnabled: () =>
        session.state.commentRow !== null ||
        targets.isOnValue((node) => nodes.type(node) === 'value' || nodes.comment(node) !== undefined),
      run: () => showText(session.state.commentRow ?? targets.value!),
    },
    {
      label: strings.showBytes,
      keys: ['Alt+Shift+B'],
      isEnabled: () => targets.isOnValue((node) => nodes.type(node) === 'binaryData'),
      run: () => showBytes(targets.value!),
    },
  ];
  return { showText, showBytes, menus: { goTo: commands, inspect: commands } };
}

/** Selecting with the pointer reaches only the part of a long text that is drawn. */
function CopyButton({ text, strings }: { text: string; strings: AllStrings }): ReactNode {
  const [label, setLabel] = useState(strings.copy);
  const copy = (): void =>
    void new SystemClipboard(strings.clipboardRefused).write(text).then(
      () => setLabel(strings.copiedText),
      () => setLabel(strings.commandFailed(strings.copy)),
    );
  return (
    <Button aria-live="polite" onClick={copy}>
      {label}
    </Button>
  );
}
