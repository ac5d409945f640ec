import { Dialog } from '../../../ui/dialog.js';
import type { DialogHost } from '../../session/overlays.js';
import { CodeEditorHost, loadCodeEditor } from './code-editor-host.js';

/** Shows how a text differs from the saved one, with the unchanged stretches folded away. */
export async function showChanges({ overlays, strings }: DialogHost, original: string, text: string): Promise<void> {
  const createEditor = text === original ? undefined : await loadCodeEditor();
  const mount = (host: HTMLElement): (() => void) => {
    const editor = createEditor!(host, { text, original, label: strings.changesTitle, strings, purpose: 'review' });
    return () => editor.destroy();
  };
  await overlays.show((close) => (
    <Dialog title={strings.changesTitle} cancelLabel={strings.close} wide={!!createEditor} onCancel={close}>
      {createEditor ? <CodeEditorHost mount={mount} /> : <p>{strings.noChanges}</p>}
    </Dialog>
  ));
}
