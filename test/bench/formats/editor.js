import { createElement } from 'react';
import { WexprEditor } from 'wexview';
import 'wexview/style.css';
import { WexprDocument } from 'wexview/wexpr';
import { HEIGHT } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';
import { encode } from './wexpr.js';

const withText = (selector, text) => [...stage.querySelectorAll(selector)].find((each) => each.textContent === text);
/** The tree stays mounted behind the table. */
const scroller = () => [...stage.querySelectorAll('.wxv-scroller')].at(-1);

export function mountEditor(records) {
  const document = WexprDocument.open(encode(records));
  render(createElement(WexprEditor, { document, style: { height: HEIGHT } }));
  return {
    count: () => document.root.count,
    recordAt: (index) => document.get([index]).toJS(),
    button: (name) => stage.querySelector(`button[aria-label="${name}"]`) ?? withText('button', name),
    header: (title) => withText('[role=columnheader]', title),
    isBusy: () => scroller().ariaBusy === 'true' || !!stage.querySelector('progress'),
    shownCount: () => scroller().ariaRowCount - 1,
    firstCells: () => readRows('[role=grid] .wxv-row[aria-rowindex="2"]', '[role=gridcell]')[0]?.cells ?? [],
    press(key, modifiers) {
      scroller().focus();
      const event = new KeyboardEvent('keydown', { key, ...modifiers, bubbles: true, cancelable: true });
      stage.ownerDocument.activeElement.dispatchEvent(event);
    },
  };
}
