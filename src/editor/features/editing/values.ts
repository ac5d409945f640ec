import { isWritable, KEY, VALUE } from '../../../documents/wexpr/node-columns.js';
import { shortTextOf } from '../../../documents/wexpr/preview.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { changeType, countCarriedOver, type ShownType, shownTypeOf } from '../../edits/change-type.js';
import { fillField } from '../../edits/inserting.js';
import { MOST_TARGETS } from '../../session/targets.js';

const TYPES: readonly ShownType[] = ['value', 'null', 'array', 'map', 'binaryData', 'literal'];

/** Editing a value, renaming a key, and changing a type. */
export function valueEditing(options: EditingOptions): EditorFeature & { readonly editValue: Command } {
  const { session, targets, strings } = options;
  const { nodes } = session.document;
  const editValue: Command = {
    label: strings.editValue,
    keys: ['Mod+E'],
    isEdit: true,
    isEnabled: () => targets.value === undefined || isWritable(nodes, targets.value, VALUE),
    run() {
      const { current, field } = targets;
      const edit = (): void => session.pane.edit(current, field?.column ?? VALUE);
      // Lists and icons have no cell for a value.
      if (session.state.table) session.show('report', session.topContainer, edit);
      else edit();
    },
  };
  const rename: Command = {
    label: strings.rename,
    keys: ['Shift+F2'],
    isEdit: true,
    isEnabled: () => targets.isOnRow && isWritable(nodes, targets.current, KEY),
    run: () => session.pane.edit(targets.current, KEY),
  };
  const typeCommands = TYPES.map((type, index): Command => ({
    label: strings[type],
    keys: [`Alt+Shift+${index + 1}`],
    isEdit: true,
    isChoice: true,
    isOffered: type !== 'literal' || session.document.format === 'text',
    isEnabled: () => targets.isOnRow,
    isChecked: () => targets.isOnValue((node) => shownTypeOf(session.document, node) === type),
    run: () => convertTargets(options, type),
  }));
  return { editValue, menus: { value: [editValue, rename, { label: strings.typeMenu, groups: [typeCommands] }] } };
}

function convertTargets(
  { session, targets, guard, feedback, strings }: EditingOptions,
  type: ShownType,
): Promise<void> {
  const { document } = session;
  const { nodes } = document;
  const { field } = targets;
  const label = strings.typeMenu;
  const entries = targets.entries().filter((entry) => field !== undefined || shownTypeOf(document, entry) !== type);
  const notLiteral = (node: NodeId): Error => new TypeError(strings.notLiteral(`“${shortTextOf(nodes, node)}”`));
  const convert = (rows: readonly NodeId[]): void => {
    const values = field ? fillField(document, rows, field.key) : rows;
    if (countCarriedOver(nodes, values, type) > MOST_TARGETS) throw new RangeError(strings.tooManyInside(MOST_TARGETS));
    changeType(document, values, type, notLiteral);
  };
  const done = (): void => feedback.showStatus(strings.typeChanged(strings[type]));
  return guard.apply({ label, entries, apply: (rows) => guard.edit(label, () => convert(rows), done) });
}
