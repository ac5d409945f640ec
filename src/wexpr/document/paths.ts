import type { Place } from '../editing/entries.js';
import { WexprError } from '../errors.js';
import type { NodeId } from '../tree/handles.js';
import { checkPath, type DocumentNodes, type Path } from './nodes.js';

/** Where `insert` and `move` put an entry. */
export interface PlaceOptions {
  /** In a map, the position that the entry will have. By default, the last. */
  index?: number;
}

/** The node at a path, or an error that names the first step that leads nowhere. */
export function requireNode(nodes: DocumentNodes, path: Path): NodeId {
  return checkPath(path).reduce<NodeId>((node, step, depth) => {
    const child = nodes.child(node, step);
    if (child === undefined) throw notFound(nodes, node, path.slice(0, depth + 1));
    return child;
  }, nodes.root);
}

/** The place that a path names, whether or not something is there. */
export function requirePlace(nodes: DocumentNodes, path: Path, { index }: PlaceOptions = {}): Place {
  const step = checkPath(path).at(-1);
  if (step === undefined) throw new WexprError('InvalidEdit', 'Nothing can be put beside the root');
  const parent = requireNode(nodes, path.slice(0, -1));
  if (nodes.type(parent) !== (typeof step === 'string' ? 'map' : 'array')) throw notFound(nodes, parent, path);
  return typeof step === 'string' ? { parent, key: step, index } : { parent, index: step };
}

/** Turns the path that an entry will have after leaving `from` into one whose parent can be found before it leaves. */
export function beforeLeaving(from: Path, to: Path): Path {
  const depth = from.length - 1;
  const vacated = from[depth];
  const step = to[depth];
  const passesBy = to.length > from.length && from.every((each, at) => at === depth || each === to[at]);
  const isShifted = passesBy && typeof vacated === 'number' && typeof step === 'number' && step >= vacated;
  return isShifted ? to.with(depth, step + 1) : to;
}

function notFound(nodes: DocumentNodes, parent: NodeId, path: Path): WexprError {
  const type = nodes.type(parent);
  const isKey = typeof path.at(-1) === 'string';
  let cause = `its parent has the type ${type}`;
  if (type === 'map') cause = isKey ? 'the map has no such key' : 'the key of a map is a string';
  if (type === 'array')
    cause = isKey ? 'the index of an array is a number' : `the array's count is ${nodes.childCount(parent)}`;
  return new WexprError('PathNotFound', `There is nothing at ${JSON.stringify(path)}: ${cause}`);
}
