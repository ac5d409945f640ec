export const FOLDER_COUNT = 1000;

/** A thousand folders that share `leafCount` leaves. */
export function makeTree(leafCount) {
  const perFolder = Math.round(leafCount / FOLDER_COUNT);
  return Array.from({ length: FOLDER_COUNT }, (_, folder) => ({
    id: String(folder),
    name: `Folder ${folder}`,
    children: Array.from({ length: perFolder }, (_, leaf) => ({
      id: [folder, leaf].join('.'),
      name: ['File', folder, leaf].join(' '),
    })),
  }));
}

/** The cells of a tree's rows, from the top down. */
export function* treeCells(nodes, isOpen) {
  for (const node of nodes) {
    yield [node.name];
    if (node.children && isOpen(node)) yield* treeCells(node.children, isOpen);
  }
}

export const countNodes = (folders) => folders.reduce((count, { children }) => count + 1 + children.length, 0);
