import { countNodes, makeTree, treeCells } from '../data/tree.js';
import { checkEqual } from '../page/check-equal.js';
import { measure, measureChange } from '../page/measure.js';
import { showsCells, untilShown } from '../page/screen.js';
import { noLongTask, ratio, scales } from './targets.js';

export const tree = {
  name: 'tree',
  peers: ['react-arborist'],
  targets: [
    ratio('Mount a tree', 'mount.time', 0.1),
    ratio('Mount a tree: memory', 'mount.memory', 0.05),
    ratio('Expand all', 'expand.time', 0.1),
    ratio('Expand all: memory of the open tree', 'expand.memory', 0.05),
    noLongTask('Expand all', 'expand'),
    ...scales('Mount a tree', 'mount'),
    ...scales('Expand all', 'expand'),
  ],
  async run(adapter, count) {
    const folders = makeTree(count);
    const [closed, open] = [false, true].map((isOpen) => showsCells(treeCells(folders, () => isOpen)));
    const { result: grid, figures: mount } = await measure(() => untilShown(adapter.mountTree(folders), closed));
    const expand = await measureChange(grid, grid.expandAll, open);
    checkEqual('the number of rows', grid.rowCount(), countNodes(folders));
    // One tree pays when it mounts and another when it opens, so the sum is what can be compared.
    return { mount, expand: { ...expand, memory: mount.memory + expand.memory } };
  },
};
