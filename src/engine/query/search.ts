import type { CellReader } from '../columns/cell-reader.js';
import type { Emitter } from '../events/emitter.js';
import type { Jobs } from '../status/jobs.js';
import type { Messages } from '../status/messages.js';
import type { AllStrings } from '../status/strings.js';
import { type Matcher, toPredicate, toPrefixPredicate } from './text-match.js';
import type { Work } from '../../base/slices.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Viewport } from '../geometry/viewport.js';
import type { RowSorter } from '../rows/row-sorter.js';
import { type Branch, isSameAddress, itemOf } from '../rows/branch.js';
import { PauseCounter, someDescendant } from '../rows/descendants.js';
import type { Expansion } from '../rows/expansion.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';

/** How many rows of a virtual list a search reads, unless told otherwise. */
export const VIRTUAL_SEARCH_LIMIT = 200_000;
const TYPE_AHEAD_RESET_MILLISECONDS = 500;

export interface FindOptions {
  backwards?: boolean;
  /** Gives up after this many rows. Default: none, or 200,000 in a virtual list. */
  limit?: number;
  signal?: AbortSignal;
}

interface SearchPlan<Item> extends FindOptions {
  readonly matches: (item: Item) => boolean;
  readonly entersClosed: boolean;
  readonly includesCurrent: boolean;
}

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly sorter: RowSorter<Item>;
  readonly expansion: Expansion<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly cells: CellReader<Item>;
  readonly jobs: Jobs;
  readonly messages: Messages;
  readonly events: Emitter<Item>;
  strings(): AllStrings;
}

/** Find and type-ahead: walks the rows in display order from the cursor, round the end, and selects the first match. */
export class Search<Item> {
  readonly #deps: Dependencies<Item>;
  #running: AbortController | undefined;
  #typed = '';
  #typedAt = -Infinity;

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
  }

  /** Looks inside closed branches too. A new search supersedes this one, which then resolves to `null`. */
  find(matcher: Matcher<Item>, options: FindOptions = {}): Promise<Item | null> {
    if (matcher === '') return Promise.resolve(null);
    const matches = toPredicate(matcher, this.#deps.cells, this.#deps.columns);
    return this.#run({ ...options, matches, entersClosed: true, includesCurrent: false });
  }

  /** Whether a key pressed now would add to what was typed before. */
  isTyping(now: number): boolean {
    return now - this.#typedAt < TYPE_AHEAD_RESET_MILLISECONDS;
  }

  /** Goes to the next shown row that starts with what was typed. Repeating one letter steps through its rows. */
  typeAhead(character: string, now: number): void {
    const { cells, columns, messages } = this.#deps;
    const letter = character.toLowerCase();
    this.#typed = (this.isTyping(now) ? this.#typed : '') + letter;
    this.#typedAt = now;
    const isStepping = this.#typed.replaceAll(letter, '') === '';
    const prefix = isStepping ? letter : this.#typed;
    const column = columns.expander;
    if (!column) return;
    const matches = toPrefixPredicate(prefix, cells, column);
    messages.warnIfRejected(this.#run({ matches, entersClosed: false, includesCurrent: !isStepping }));
  }

  /** Tells the user and the application that a search gave up. */
  reportStop(rows: number): void {
    this.#deps.messages.warn(this.#deps.strings().searchStopped(rows));
    this.#deps.events.emit('onStoppedShort', { action: 'search', rows });
  }

  async #run(plan: SearchPlan<Item>): Promise<Item | null> {
    this.#running?.abort();
    this.#running = new AbortController();
    const signal = plan.signal ? AbortSignal.any([plan.signal, this.#running.signal]) : this.#running.signal;
    return (await this.#deps.jobs.run(this.#deps.strings().finding, this.#findAndGo(plan), { signal })) ?? null;
  }

  *#findAndGo(plan: SearchPlan<Item>): Work<Item | null> {
    const { tree, expansion, cursor, viewport } = this.#deps;
    const here = tree.marks.create('nearest', cursor.address);
    try {
      if (!(yield* this.#walk(plan, here))) return null;
    } finally {
      tree.marks.release(here);
    }
    const item = itemOf(here.address!);
    const address = expansion.reveal(item);
    if (!address) return null;
    viewport.reveal(address);
    cursor.moveTo(address, 'only', 'user');
    return this.#deps.cells.isGroup(item) ? null : item;
  }

  /** Moves `here` from row to row, and returns whether it stopped at a match. A mark, so that rows may change. */
  *#walk(plan: SearchPlan<Item>, here: Mark<Item>): Work<boolean> {
    const { tree, cursor } = this.#deps;
    const { virtualModel } = tree;
    const limit = plan.limit ?? (virtualModel ? VIRTUAL_SEARCH_LIMIT : Infinity);
    const pauses = new PauseCounter();
    if (plan.includesCurrent && here.address && plan.matches(itemOf(here.address))) return true;
    for (let read = 0, ends = here.address ? 0 : 1; ends < 2;) {
      yield* plan.backwards ? this.#stepBack(plan, here, pauses) : this.#stepForward(plan, here, pauses);
      if (!here.address) {
        ends++;
        continue;
      }
      if (read === limit || virtualModel?.isRowLoaded(here.address.position) === false) {
        this.reportStop(read);
        break;
      }
      if (plan.matches(itemOf(here.address))) return true;
      if (isSameAddress(here.address, cursor.address)) break;
      pauses.fraction = Math.min(1, ++read / Math.min(limit, tree.rowCount));
      if (pauses.isDue()) yield pauses.fraction;
    }
    return false;
  }

  /** From `null` to the first row, and from the last row to `null`. */
  *#stepForward(plan: SearchPlan<Item>, here: Mark<Item>, pauses: PauseCounter): Work<void> {
    const inside = here.address ? yield* this.#branchToEnter(plan, here, pauses) : this.#deps.tree.root;
    if (inside?.count) {
      here.address = { branch: inside, position: 0 };
      return;
    }
    let { address } = here;
    while (address && address.position + 1 >= address.branch.count) address = address.branch.address;
    here.address = address && { branch: address.branch, position: address.position + 1 };
  }

  *#stepBack(plan: SearchPlan<Item>, here: Mark<Item>, pauses: PauseCounter): Work<void> {
    const { address } = here;
    if (address?.position === 0) {
      here.address = address.branch.address;
      return;
    }
    if (address) here.address = { branch: address.branch, position: address.position - 1 };
    let inside = address ? yield* this.#branchToEnter(plan, here, pauses) : this.#deps.tree.root;
    while (inside?.count) {
      here.address = { branch: inside, position: inside.count - 1 };
      inside = yield* this.#branchToEnter(plan, here, pauses);
    }
  }

  /** A closed branch is read and put in order only once a match is known to be inside. */
  *#branchToEnter(plan: SearchPlan<Item>, here: Mark<Item>, pauses: PauseCounter): Work<Branch<Item> | null> {
    const { tree, sorter } = this.#deps;
    const item = itemOf(here.address!);
    if (!tree.canExpand(item)) return null;
    const known = tree.branchOf(item);
    if (known?.expanded && tree.isShown(known)) return known;
    const isGone = (): boolean => !here.address || itemOf(here.address) !== item;
    if (!plan.entersClosed || !(yield* someDescendant(tree.model, item, plan.matches, pauses, isGone))) return null;
    const branch = tree.readBranch(here.address!);
    yield* sorter.sortBranch(branch);
    return isGone() ? null : branch;
  }
}
