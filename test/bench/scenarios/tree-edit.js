import { countNodes, makeTree, treeCells } from '../data/tree.js';
import { checkEqual } from '../page/check-equal.js';
import { measureChange } from '../page/measure.js';
import { showsCells, untilShown } from '../page/screen.js';
import { scales, withinFrame } from './targets.js';

const STEPS = {
  collapse: 'Collapse at the top of the open tree',
  expand: 'Expand at the top of the open tree',
  insert: 'Insert at the top of the open tree',
};

export const treeEdit = {
  name: 'tree-edit',
  peers: [],
  targets: Object.entries(STEPS).flatMap(([step, label]) => [withinFrame(label, step), ...scales(label, step)]),
  async run(adapter, count) {
    const folders = makeTree(count);
    const [first] = folders;
    const added = { id: 'new', name: 'New folder', children: [] };
    const shows = (isOpen, nodes = folders) => showsCells(treeCells(nodes, isOpen));
    const [closed, open] = [shows(() => false), shows(() => true)];
    const firstClosed = shows((node) => node !== first);
    const withAdded = shows(() => true, [added, ...folders]);

    const grid = await untilShown(adapter.mountTree(folders), closed);
    await grid.expandAll();
    await untilShown(grid, open);
    const collapse = await measureChange(grid, () => grid.collapse(first), firstClosed);
    const expand = await measureChange(grid, () => grid.expand(first), open);
    const insert = await measureChange(grid, () => grid.prepend(added), withAdded);
    checkEqual('the number of rows', grid.rowCount(), countNodes(folders));
    return { collapse, expand, insert };
  },
};
