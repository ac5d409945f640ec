import type { NodeId } from '../../wexpr/internal.js';
import { download } from '../files/disk.js';
import { toFile } from '../files/write-file.js';
import { titleOf, toHex } from '../../documents/wexpr/preview.js';
import type { Editor } from '../session/editor.js';
import { Action, Dialog } from './dialog.js';

const SHOWN_BYTES = 4096;
const BYTES_PER_LINE = 16;

/** Shows the start of some binary data, and offers all of it as a download. */
export async function showBytes({ document: { nodes }, overlays, strings }: Editor, node: NodeId): Promise<void> {
  const size = nodes.binarySize(node);
  const name = titleOf(nodes, node) ?? strings.root;
  const dump = hexDump(nodes.binaryData(node, SHOWN_BYTES)!);
  const save = (): void => download(toFile(nodes.binaryData(node)!, name.includes('.') ? name : `${name}.bin`));
  await overlays.ask((close) => (
    <Dialog
      title={`${name} · ${strings.byteCount(size)}`}
      isInformative
      onCancel={close}
      actions={<Action label={strings.download} onClick={save} />}
    >
      <pre className="wxe-sample" dir="ltr" role="group" aria-label={strings.binaryData} tabIndex={0}>
        {dump}
      </pre>
      {size > SHOWN_BYTES && <p>{strings.firstBytesShown(SHOWN_BYTES)}</p>}
    </Dialog>
  ));
}

function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const line = bytes.subarray(at, at + BYTES_PER_LINE);
    const characters = String.fromCharCode(...line).replace(/[^ -~]/g, '·');
    lines.push(`${at.toString(16).padStart(4, '0')}  ${toHex(line).padEnd(BYTES_PER_LINE * 3)} ${characters}`);
  }
  return lines.join('\n');
}
