import { createRef } from 'react';
import { Tree } from 'react-arborist';
import { HEIGHT, ROW_HEIGHT, WIDTH } from '../page/layout.js';
import { readRows, render } from '../page/stage.js';

function Node({ node, style, dragHandle }) {
  return (
    <div ref={dragHandle} style={style}>
      {node.isInternal && (node.isOpen ? '- ' : '+ ')}
      <span>{node.data.name}</span>
    </div>
  );
}

export function mountTree(folders) {
  const tree = createRef();
  render(
    <Tree ref={tree} data={folders} openByDefault={false} width={WIDTH} height={HEIGHT} rowHeight={ROW_HEIGHT}>
      {Node}
    </Tree>,
  );
  return {
    headerHeight: 0,
    drawnRows: () => readRows('[role=treeitem]', 'span'),
    rowCount: () => tree.current.visibleNodes.length,
    expandAll: () => tree.current.openAll(),
  };
}
