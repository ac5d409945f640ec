import { canonicalType } from '../variant/type-names.js';
import { CheckIconTextRenderer } from './check-icon-text-renderer.js';
import type { CellMode, DataViewRenderer } from './data-view-renderer.js';
import { DateRenderer } from './date-renderer.js';
import { IconTextRenderer } from './icon-text-renderer.js';
import { TextRenderer } from './text-renderer.js';
import { ToggleRenderer } from './toggle-renderer.js';

/** Shared, so that a column without a renderer looks unchanged from one render to the next. */
const made = new Map<string, DataViewRenderer>();

/** The renderer of a column that names none. */
export function defaultRenderer(type: string, editable: boolean): DataViewRenderer {
  const mode = editable ? 'editable' : 'inert';
  const name = `${mode} ${type}`;
  if (!made.has(name)) made.set(name, make(type, mode));
  return made.get(name)!;
}

function make(type: string, mode: CellMode): DataViewRenderer {
  switch (canonicalType(type)) {
    case 'bool':
      return new ToggleRenderer({ mode });
    case 'datetime':
      return new DateRenderer({ mode });
    case 'icontext':
      return new IconTextRenderer({ mode });
    case 'checkicontext':
      return new CheckIconTextRenderer({ mode: mode === 'inert' ? mode : 'activatable' });
    default:
      return new TextRenderer({ mode });
  }
}
