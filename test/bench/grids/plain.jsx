// No grid: what an application would write by hand, followed by a repaint of the first screenful.
import { createRef, useImperativeHandle, useState } from 'react';
import { cellsOf, FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, ROW_HEIGHT, SCREENFUL } from '../page/layout.js';
import { readRows, render } from '../page/stage.js';

function Lines({ ref, initial }) {
  const [lines, setLines] = useState(initial);
  useImperativeHandle(ref, () => setLines);
  return (
    <div style={{ paddingTop: HEADER_HEIGHT }}>
      {lines.map((cells, line) => (
        <div key={line} role="row" style={{ display: 'flex', height: ROW_HEIGHT }}>
          {cells.map((text, column) => (
            <div key={column} role="gridcell" style={{ width: COLUMN_WIDTH, overflow: 'hidden' }}>
              {text}
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}

const linesOf = (rows) => rows.slice(0, SCREENFUL).map(cellsOf);

export function mountRows(rows) {
  const setLines = createRef();
  let shown = rows;
  const show = (next) => setLines.current(linesOf((shown = next)));
  render(<Lines ref={setLines} initial={linesOf(rows)} />);
  return {
    drawnRows: () => readRows('[role=row]', '[role=gridcell]'),
    rowCount: () => shown.length,
    filter: (text) =>
      show(rows.filter((row) => FIELDS.some((field) => String(row[field]).toLowerCase().includes(text)))),
    filterColumn: (_field, _filter, test) => show(rows.filter(test)),
    exportCsv: () => [FIELDS, ...rows.map(cellsOf)].map((cells) => `${cells.join(',')}\r\n`).join(''),
    group([outer, inner], summed) {
      const groups = new Map();
      for (const row of rows) {
        let parent = groups.get(row[outer]);
        if (!parent) groups.set(row[outer], (parent = { sum: 0, children: new Map() }));
        let group = parent.children.get(row[inner]);
        if (!group) parent.children.set(row[inner], (group = { sum: 0, rows: [] }));
        group.rows.push(row);
        group.sum += row[summed];
        parent.sum += row[summed];
      }
      setLines.current(Array.from(groups, ([key, { sum }]) => [key, String(sum)]));
    },
  };
}
