import type { Direction } from '../../engine/geometry/layout.js';
import type { Matcher } from '../../engine/query/text-match.js';
import { type FindOptions, VIRTUAL_SEARCH_LIMIT } from '../../engine/query/search.js';
import { RangeSet } from '../../base/range-set.js';
import { checkIndex } from '../../model/check-index.js';
import { attempt } from '../../variant/notation/notation.js';
import type { Flag } from './item-extras.js';
import type { List } from './list.js';

export interface ItemState {
  selected: boolean;
  focused: boolean;
  /** Drawn faded. */
  cut: boolean;
  dropHighlighted: boolean;
}

export interface NextItemOptions {
  /** Default `'all'`: by index. */
  geometry?: 'all' | 'above' | 'below' | 'left' | 'right';
  /** Of several, any will do. */
  state?: keyof ItemState | readonly (keyof ItemState)[];
}

/** States, and finding items by them or by their content. Searches return -1 for no match. */
export interface StateCalls<Item = number> {
  getItemState(index: number): ItemState;
  /** Index -1 means every item, in constant time. With single selection, selecting focuses and focusing deselects. */
  setItemState(index: number, state: Partial<ItemState>): void;
  /** -1 if there is none. */
  getFocusedItem(): number;
  /** The next item after `index`, or from the start for -1. Its cost follows the runs of items in the state. */
  getNextItem(index: number, options?: NextItemOptions): number;
  /**
   * The first label from `start` on, or from 0 for -1, that is `text` or with `partial` starts with it, ignoring case.
   * In a virtual list it reads 200,000 items or `limit`, and then gives up with `onStoppedShort` and a notice.
   */
  findItem(start: number, text: string, options?: { partial?: boolean; limit?: number }): number;
  findItemByData(start: number, data: unknown): number;
  /**
   * Selects and reveals the next match after the focused item, round the end, in slices. Text is looked for in every
   * shown column; a function gets the model's item, or else the index. Resolves to the index.
   */
  find(matcher: Matcher<Item>, options?: FindOptions): Promise<number>;
}

const DIRECTIONS: Record<string, Direction> = { above: 'up', below: 'down', left: 'left', right: 'right' };
/** How many freely placed icons a search by direction and state passes. */
const LONGEST_WALK = 10_000;

export function createStateCalls(list: List, getText: (index: number) => string): StateCalls<unknown> {
  const { parts, source, items } = list;
  const { selection, cursor, tree } = parts;
  const { extras } = source;

  function rowsWith(flag: Flag): RangeSet {
    const exceptions = RangeSet.from(
      [...flag.exceptions].map((item) => items.indexOf(item)).filter((index) => index >= 0),
    );
    return flag.isSetForAll ? RangeSet.of(0, items.count).difference(exceptions) : exceptions;
  }

  function rowsIn(state: keyof ItemState): RangeSet {
    if (state === 'selected') return selection.in(tree.root);
    if (state === 'focused') return cursor.address ? RangeSet.of(cursor.row) : RangeSet.EMPTY;
    return rowsWith(extras[state]);
  }

  function scan(start: number, matches: (index: number) => boolean, limit = Infinity): number {
    if (start !== -1) checkIndex(start, items.count + 1, 'item');
    const [first, count] = [Math.max(start, 0), items.count];
    for (let index = first; index < count; index++) {
      if (index - first >= limit || tree.virtualModel?.isRowLoaded(index) === false) {
        parts.search.reportStop(index - first);
        break;
      }
      if (matches(index)) return index;
    }
    return -1;
  }

  function setAll({ selected, focused, cut, dropHighlighted }: Partial<ItemState>): void {
    if (cut !== undefined) extras.cut.setAll(cut);
    if (dropHighlighted !== undefined) extras.dropHighlighted.setAll(dropHighlighted);
    if (focused === false) cursor.clearCurrent();
    if (selected === true) cursor.selectAll('code');
    if (selected === false) cursor.unselectAll('code');
  }

  function setOne(index: number, { selected, focused, cut, dropHighlighted }: Partial<ItemState>): void {
    const item = items.at(index);
    if (cut !== undefined) extras.cut.set(item, cut);
    if (dropHighlighted !== undefined) extras.dropHighlighted.set(item, dropHighlighted);
    if (focused === false && cursor.row === index) cursor.clearCurrent();
    if (focused === true && cursor.row !== index) cursor.focusOn(items.addressAt(index));
    if (selected !== undefined) cursor.setSelected(items.addressAt(index), selected);
  }

  return {
    getItemState: (index) => ({
      selected: selection.has(items.addressAt(index)),
      focused: cursor.row === index,
      cut: extras.cut.get(items.at(index)),
      dropHighlighted: extras.dropHighlighted.get(items.at(index)),
    }),
    setItemState(index, state) {
      if (index === -1) setAll(state);
      else setOne(index, state);
      if (state.cut !== undefined || state.dropHighlighted !== undefined) parts.redraw();
    },
    getFocusedItem: () => cursor.row,
    getNextItem(index, { geometry = 'all', state = [] } = {}) {
      if (index !== -1) checkIndex(index, items.count, 'item');
      const sets = [state].flat().map(rowsIn);
      const candidates = sets.length > 0 ? sets.reduce((all, set) => all.union(set)) : RangeSet.of(0, items.count);
      const direction = DIRECTIONS[geometry];
      return direction && index >= 0 ? nextInDirection(list, index, direction, candidates) : candidates.next(index + 1);
    },
    findItem(start, text, { partial = false, limit = tree.virtualModel ? VIRTUAL_SEARCH_LIMIT : Infinity } = {}) {
      const wanted = withoutCase(text);
      const matches = (index: number): boolean => {
        const label = withoutCase(attempt(() => getText(index)) ?? '');
        return partial ? label.startsWith(wanted) : label === wanted;
      };
      return text === '' ? -1 : scan(start, matches, limit);
    },
    async find(matcher, options) {
      const test = typeof matcher === 'string' ? matcher : (item: unknown) => matcher(tree.publicItem(item));
      const item = await parts.search.find(test, options);
      return item === null ? -1 : items.indexOf(item);
    },
    findItemByData: (start, data) =>
      scan(
        start,
        (index) => Object.is(extras.get(items.at(index)).data, data),
        tree.virtualModel ? VIRTUAL_SEARCH_LIMIT : Infinity,
      ),
  };
}

function nextInDirection(
  { parts, freePositions }: List,
  index: number,
  direction: Direction,
  candidates: RangeSet,
): number {
  const { layout } = parts.viewport;
  const isAlongAxis = (direction === 'up' || direction === 'down') === (layout.axis === 'y');
  if (!isAlongAxis || freePositions.size > 0) {
    let row = layout.neighbour(index, direction);
    for (let steps = 0; row >= 0 && !candidates.has(row); steps++)
      row = steps < LONGEST_WALK ? layout.neighbour(row, direction) : -1;
    return row;
  }
  // Along the axis, the items in line are those a whole number of lines away, so no walk is needed.
  const { lanes } = layout;
  const inLineFrom = (row: number): number => index + Math.ceil((row - index) / lanes) * lanes;
  let before = -1;
  for (const [from, to] of candidates.ranges()) {
    const [first, last] = [inLineFrom(Math.max(from, index + 1)), inLineFrom(Math.min(to, index)) - lanes];
    if ((direction === 'down' || direction === 'right') && first < to) return first;
    if ((direction === 'up' || direction === 'left') && last >= from) before = last;
  }
  return before;
}

/** Capitals, because ß, ς and ı each share theirs with other letters. Accents still count, since code names an item exactly. */
function withoutCase(text: string): string {
  return text.replaceAll('İ', 'I').toLowerCase().toUpperCase();
}
