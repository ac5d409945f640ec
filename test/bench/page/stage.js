import { createRoot } from 'react-dom/client';

export const stage = document.getElementById('stage');

export function render(element) {
  createRoot(stage).render(element);
}

/** The rows that a DOM grid has drawn, in the form that `screen.js` checks. */
export function readRows(rowSelector, cellSelector) {
  return Array.from(stage.querySelectorAll(rowSelector), (row) => {
    const { top, bottom } = row.getBoundingClientRect();
    const cells = Array.from(row.querySelectorAll(cellSelector), (cell) => cell.textContent);
    return { top, bottom, cells, selected: row.ariaSelected === 'true' };
  });
}
