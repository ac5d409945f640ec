import type { WexprWarning } from '../../wexpr/index.js';
import { formatPath } from '../../documents/wexpr/path-text.js';
import type { Editor } from '../session/editor.js';
import { Dialog } from './dialog.js';

/** Lists the document's warnings, and resolves to the one that the user wants to see. */
export function askWarning({ document: { warnings }, overlays, strings }: Editor): Promise<WexprWarning | undefined> {
  const placeOf = ({ line, path }: WexprWarning): string =>
    [line > 0 && strings.line(line), formatPath(path)].filter(Boolean).join(' · ');
  return overlays.ask<WexprWarning>((close) => (
    <Dialog title={strings.warningCount(warnings.length)} isInformative onCancel={close}>
      <ul className="wxe-warnings">
        {warnings.map((warning, index) => (
          <li key={index}>
            <button type="button" data-initial={index === 0 || undefined} onClick={() => close(warning)}>
              {warning.message} <small>{placeOf(warning)}</small>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  ));
}
