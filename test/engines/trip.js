import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const SOURCE = '; kept\r\n@(\r\n\tsizes #(10 9 100) ; also kept\r\n\tname "Hex nut"\r\n)\r\n';
/** The tutorial's table, above a text area. */
const FILMS = 'test/engines/films.html';

const cell = (text) => ['[role=gridcell]', text];
const button = (text) => ['button', text];
const view = (name) => [`button[aria-label="${name}"]`];
const menuItem = (text) => ['[role=menu] span', text];
const inColumn = (number) => `[aria-level="2"] [aria-colindex="${number}"]`;
const [TITLES, GROSSES] = [inColumn(1), inColumn(3)];
const SELECTED = '[role=gridcell][aria-selected=true]';

async function openFile(user, scratch, name) {
  writeFileSync(join(scratch, name), SOURCE);
  await user.see(['[role=gridcell]']);
  await user.upload(join(scratch, name));
  await user.click(cell('sizes'));
}

async function expectSaved(user, name, text) {
  await user.click(button('Save'));
  await user.expect(() => user.readDownload(name), text);
}

async function editFile(user, scratch) {
  await openFile(user, scratch, 'part.wexpr');
  await user.press('ArrowRight');
  await user.click(['[role=columnheader]', 'Value']);
  await user.expectTexts(inColumn(2), ['9', '10', '100']);
  await user.click(cell('9'), { count: 2 });
  await user.type('11\n');
  await user.expectTexts(inColumn(2), ['10', '11', '100']);
  await user.click(cell('100'));
  await user.press('Control+c', 'Control+v');
  await user.expectTexts(inColumn(2), ['10', '11', '100', '100']);
  await expectSaved(user, 'part.wexpr', SOURCE.replace('9 100', '11 100 100'));
}

async function editSource(user, scratch) {
  await openFile(user, scratch, 'source.wexpr');
  await user.click(view('Source'));
  await user.expectTexts('.cm-focused .cm-activeLine', ['sizes #(10 9 100) ; also kept']);
  await user.press('End');
  await user.type('\nbin 4');
  await user.press('Backspace', '7');
  await user.expectTexts('.cm-activeLine', ['bin 7']);
  await user.click(view('Tree'));
  await user.click(cell('7'), { count: 2 });
  await user.type('8\n');
  await user.click(view('Source'));
  await user.expectTexts('.cm-focused .cm-activeLine', ['bin 8']);
  await user.press('Control+z');
  await user.see(['.cm-line', 'bin 7']);
  await expectSaved(user, 'source.wexpr', SOURCE.replace('\tname', '\tbin 7\r\n\tname'));
}

async function useRanges(user) {
  await user.drag(cell('Two Left Feet'), cell('$800.00'));
  await user.expectTexts(SELECTED, ['Two Left Feet', 'Comedy', '$800.00']);
  await user.click([GROSSES, '$1,200.00']);
  await user.type('2,500\n');
  await user.see(['.wxv-total', '$3,750.00']);
  await user.drag([GROSSES, '$2,500.00'], [GROSSES, '$450.00']);
  await user.press('Control+d');
  await user.expectTexts(GROSSES, ['$800.00', '$2,500.00', '$2,500.00']);
  await user.press('Delete');
  await user.expectTexts(GROSSES, ['$800.00', '', '']);
  await user.press('Control+z', 'Control+z', 'Control+z');
  await user.expectTexts(GROSSES, ['$800.00', '$1,200.00', '$450.00']);
  await user.click(cell('Low Tide'));
  await user.drag(['.wxv-fill-handle'], cell('The Long Winter'));
  await user.expectTexts(TITLES, ['Two Left Feet', 'Low Tide', 'Low Tide']);
}

async function useClipboard(user) {
  const otherText = () => user.evaluate(() => document.querySelector('textarea').value);
  await user.drag(cell('Low Tide'), [GROSSES, '$450.00']);
  await user.press('Control+c');
  await user.click(['textarea']);
  await user.press('Control+v');
  await user.expect(otherText, 'Low Tide\tDrama\t1200\nThe Long Winter\tDrama\t450');

  await user.press('Control+a');
  await user.type('1,000.5\n7');
  await user.press('Control+a', 'Control+c');
  await user.click([GROSSES, '$1,200.00']);
  // On X11 this pastes the text that was selected last.
  await user.click(cell('Low Tide'), { button: 'middle' });
  await user.press('Control+v');
  await user.expectTexts(GROSSES, ['$800.00', '$1,000.50', '$7.00']);

  await user.click(cell('Low Tide'));
  await user.press('Control+x');
  await user.click(cell('Two Left Feet'));
  await user.press('Control+v');
  await user.expectTexts(TITLES, ['Low Tide', '', 'The Long Winter']);

  // A cell that cannot be edited has no field to hold the focus, and browsers differ in what they then send.
  await user.click(['[aria-level="1"] [aria-colindex="3"]', '$1,007.50']);
  await user.press('Control+c');
  await user.click(['textarea']);
  await user.press('Control+a', 'Control+v');
  await user.expect(otherText, '1007.5');
}

async function useFilters(user) {
  await user.click(['[title="Filter Title"]']);
  await user.see(['[role=dialog] input:focus']);
  await user.type('lo\n');
  await user.expectTexts(TITLES, ['Low Tide', 'The Long Winter']);
  await user.click(['[title="Filter Gross"]']);
  await user.click(['[role=dialog] *', 'Values']);
  await user.click(['[role=option] *', '$450.00']);
  await user.click(button('Apply'));
  await user.expectTexts(TITLES, ['Low Tide']);
  await user.click(button('Clear all filters'));
  await user.expectTexts(TITLES, ['Two Left Feet', 'Low Tide', 'The Long Winter']);
}

async function useMenus(user) {
  await user.click(['[role=columnheader][aria-colindex="3"]'], { button: 'right' });
  await user.click(menuItem('Sort ascending'));
  await user.expectTexts(GROSSES, ['$800.00', '$450.00', '$1,200.00']);
  await user.click(cell('Low Tide'), { button: 'right' });
  await user.click(menuItem('Copy'));
  await user.click(cell('Two Left Feet'));
  await user.press('Control+v');
  await user.expectTexts(TITLES, ['Low Tide', 'The Long Winter', 'Low Tide']);

  await user.press('Shift+F10');
  await user.see(['[role=menu] :focus']);
  await user.press('Escape');
  await user.expectTexts('[role=menu]', []);
  await user.press('ArrowRight');
  await user.expectTexts(SELECTED, ['Comedy']);
}

/** Runs in the page. The last item that is drawn: its number, and how far it ends beyond the viewport. */
function lastDrawn() {
  const scroller = document.querySelector('.wxv-scroller');
  const item = [...scroller.querySelectorAll('.wxv-row')].at(-1);
  const edge = scroller.scrollWidth > 1e6 ? 'right' : 'bottom';
  const beyond = item.getBoundingClientRect()[edge] - scroller.querySelector('.wxv-body').getBoundingClientRect()[edge];
  const number = Number(item.ariaPosInSet ?? item.ariaRowIndex - 1);
  return { number, beyond: Math.round(beyond) + 0 };
}

/** Runs in the page. */
function scrollToFraction(fraction) {
  const scroller = document.querySelector('.wxv-scroller');
  scroller.focus();
  scroller.scrollTo(scroller.scrollWidth * fraction, scroller.scrollHeight * fraction);
}

/** Runs in the page. Where an item is drawn, as one number. Without an id, it picks an item near the end. */
function placeOf(wanted) {
  const items = [...document.querySelectorAll('.wxv-row')];
  const idOf = (item) => item.ariaPosInSet ?? item.ariaRowIndex;
  const item = wanted ? items.find((other) => idOf(other) === wanted) : items.at(-12);
  const { x, y } = item.getBoundingClientRect();
  return { id: idOf(item), offset: Math.round(x + y) };
}

async function crossBillion(user) {
  const expectEnd = () => user.expect(() => user.evaluate(lastDrawn), { number: 1e9, beyond: 0 });
  const expectAround = (fraction) =>
    user.expect(async () => Math.round((await user.evaluate(lastDrawn)).number / 1e8) / 10, fraction);
  for (const name of ['Report', 'List', 'Icons', 'Small icons']) {
    await user.click(['label', name]);
    await user.evaluate(scrollToFraction, 0);
    await user.press('End');
    await expectEnd();
    await user.press('Home');
    await expectAround(0);
    await user.evaluate(scrollToFraction, 1);
    await expectEnd();

    await user.evaluate(scrollToFraction, 0.5);
    await expectAround(0.5);
    // The scroller is put right once it has been still.
    await pause(600);
    const { id, offset } = await user.evaluate(placeOf, null);
    await user.wheel({ x: 500, y: 400 }, name === 'List' ? { deltaX: 100 } : { deltaY: 100 });
    await user.expect(() => user.evaluate(placeOf, id), { id, offset: offset - 100 });
  }
}

/** Each leg starts on a page of its own, which is given relative to the repository. */
export const LEGS = [
  { title: 'ranges', page: FILMS, take: useRanges },
  { title: 'the clipboard', page: FILMS, take: useClipboard },
  { title: 'filters', page: FILMS, take: useFilters },
  { title: 'menus', page: FILMS, take: useMenus },
  { title: 'a file is opened, sorted, edited and saved', page: '', take: editFile },
  { title: 'the source view', page: '', take: editSource },
  { title: 'a billion items in four views', page: '?page=billion', take: crossBillion },
];
