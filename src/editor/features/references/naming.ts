import { formatPath } from '../../../documents/wexpr/path-text.js';
import { shortTextOf } from '../../../documents/wexpr/preview.js';
import type { NodeId, Place } from '../../../wexpr/internal.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions } from '../../commands/feature.js';
import { fillField } from '../../edits/inserting.js';
import { KeyChooser } from '../../edits/placing.js';
import { reveal } from '../../session/navigation.js';
import { startTyping } from '../../session/new-entry.js';
import type { DialogHost } from '../../session/overlays.js';
import { askText } from '../../session/text-prompt.js';
import { chooseFrom } from './choose-from.js';

type Options = EditingOptions & DialogHost;

/** The commands that give, change and remove names, and those that make and unlink references. */
export function namingCommands(options: Options): Command[][] {
  const { session, targets, feedback, strings } = options;
  const { document } = session;
  const { nodes } = document;
  // A binary file has nowhere to store them.
  const common = { isEdit: true, isOffered: document.format === 'text' };
  const isNamed = (): boolean => targets.isOnRow && targets.isOnValue((node) => nodes.names(node).length > 0);

  const editName: Command = {
    ...common,
    get label() {
      return isNamed() ? strings.changeName : strings.editName;
    },
    keys: ['Alt+Shift+L'],
    isEnabled: () => targets.isOnEntry && targets.value !== undefined,
    run: () => askForName(options, targets.value!),
  };
  const removeName: Command = {
    ...common,
    label: strings.removeName,
    keys: ['Alt+Shift+K'],
    isEnabled: isNamed,
    async run() {
      const node = targets.value!;
      const name = await whichName(options, node);
      if (name !== undefined) await storeName(options, node, name, '');
    },
  };
  const insertReference: Command = {
    ...common,
    label: strings.insertReference,
    keys: ['Alt+Shift+R'],
    isEnabled: () => targets.hasContainer,
    run: () => insert(options),
  };
  const setReference: Command = {
    ...common,
    label: strings.setReference,
    keys: ['Alt+Shift+E'],
    isEnabled: () => targets.isOnEntry,
    run: () => replace(options),
  };
  const unlink: Command = {
    ...common,
    label: strings.unlink,
    keys: ['Alt+Shift+J'],
    isEnabled: () => targets.isOnRow && targets.isOnValue((node) => nodes.referenceName(node) !== undefined),
    run() {
      document.names.spellOut(targets.value!);
      feedback.showStatus(strings.unlinked);
    },
  };
  return [
    [editName, removeName],
    [insertReference, setReference, unlink],
  ];
}

async function askForName(options: Options, node: NodeId): Promise<void> {
  const { session, strings } = options;
  const { document } = session;
  const anchor = session.pane.cursorPoint();
  const old = document.nodes.names(node).length > 0 ? await whichName(options, node) : '';
  if (old === undefined) return;
  const name = await askText(options, {
    anchor,
    title: strings.nameLabel,
    hint: strings.nameHint,
    text: old,
    check: (typed) => document.edits.preview(() => rename(options, node, old, typed.trim())),
  });
  if (name !== undefined && name.trim() !== old) await storeName(options, node, old, name.trim());
}

async function whichName(options: Options, node: NodeId): Promise<string | undefined> {
  const names = options.session.document.nodes.names(node);
  return names.length > 1 ? chooseFrom(options, options.strings.whichName, names, (label) => ({ label })) : names[0];
}

function storeName(options: Options, node: NodeId, old: string, name: string): Promise<boolean> {
  const { guard, feedback, strings } = options;
  return guard.edit(
    name ? strings.editName : strings.removeName,
    () => rename(options, node, old, name),
    () => feedback.showStatus(name ? strings.named(name) : strings.nameRemoved(old)),
  );
}

/** An empty text stands for no name. */
function rename({ session: { document } }: Options, node: NodeId, old: string, name: string): void {
  if (old && name) document.names.rename(node, old, name);
  else if (old) document.names.remove(node, old);
  else if (name) document.names.add(node, name);
}

async function insert(options: Options): Promise<void> {
  const { session, targets, guard, strings } = options;
  const { document } = session;
  const { gap } = targets;
  const name = await chooseName(options, gap);
  if (name === undefined) return;
  await guard.edit(
    strings.insertReference,
    () => document.names.insertReference(new KeyChooser(document.nodes).place(gap, name), name),
    (node) => reveal(session, [node], () => startTyping(session, node, false)),
  );
}

async function replace(options: Options): Promise<void> {
  const { session, targets, guard, feedback, strings } = options;
  const { document } = session;
  const { value, field, current } = targets;
  const name = await chooseName(options, value ?? { parent: current });
  if (name === undefined) return;
  await guard.edit(
    strings.setReference,
    () => document.names.setReference(value ?? fillField(document, [current], field!.key)[0]!, name),
    () => feedback.showStatus(strings.linked(name)),
  );
}

/** Offers the names that can be used at a place, the nearest first. */
async function chooseName(options: Options, where: NodeId | Place): Promise<string | undefined> {
  const { session, feedback, strings } = options;
  const { document } = session;
  const { nodes, revision } = document;
  const offers = document.names.inScope(where).reverse();
  if (offers.length === 0) {
    feedback.showStatus(strings.noNames);
    return undefined;
  }
  const chosen = await chooseFrom(options, strings.referTo, offers, ({ name, definition }) => ({
    label: name,
    detail: definition ? `${formatPath(nodes.path(definition))}: ${shortTextOf(nodes, definition)}` : undefined,
  }));
  if (chosen && document.revision !== revision) throw new Error(strings.changedMeanwhile);
  return chosen?.name;
}
