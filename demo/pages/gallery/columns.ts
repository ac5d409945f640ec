import {
  BitmapRenderer,
  CheckIconTextRenderer,
  ChoiceByIndexRenderer,
  ChoiceRenderer,
  type DataViewColumn,
  type DataViewRenderer,
  DateRenderer,
  IconTextRenderer,
  ProgressRenderer,
  SpinRenderer,
  TextRenderer,
  ToggleRenderer,
} from 'wexview';
import { finishRenderer } from './finish-renderer.js';
import { type Entry, FILAMENTS, PRIORITIES } from './jobs.js';
import { FIELDS } from './workshop-model.js';

function column(
  field: (typeof FIELDS)[number],
  width: number,
  renderer: DataViewRenderer<Entry>,
): DataViewColumn<Entry> {
  const title = field.charAt(0).toUpperCase() + field.slice(1);
  return { title, modelColumn: FIELDS.indexOf(field), width, renderer, sortable: true, reorderable: true };
}

const name = column('name', 220, new IconTextRenderer({ mode: 'editable' }));
const progress = column('progress', 110, new ProgressRenderer());
const copies = { ...column('copies', 80, new SpinRenderer({ min: 1, max: 99 })), alignment: 'end' } as const;
const priority = column('priority', 90, new ChoiceByIndexRenderer({ choices: PRIORITIES }));

/** Every stock renderer, and one of our own. */
export const ALL_COLUMNS: readonly DataViewColumn<Entry>[] = [
  { ...name, flex: 1 },
  { ...column('shape', 70, new BitmapRenderer()), alignment: 'center' },
  progress,
  copies,
  column('filament', 90, new ChoiceRenderer({ choices: FILAMENTS })),
  priority,
  column('finish', 100, finishRenderer),
  column('due', 130, new DateRenderer()),
  { ...column('supports', 90, new ToggleRenderer({ mode: 'activatable' })), alignment: 'center' },
  column('inspection', 110, new CheckIconTextRenderer({ allowThirdState: true })),
  column('note', 110, new TextRenderer({ mode: 'editable' })),
];

export const FEW_COLUMNS: readonly DataViewColumn<Entry>[] = [name, { ...progress, width: 260 }, copies, priority];
