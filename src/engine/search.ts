import type { Work } from '../base/slices.js';
import { cellText, toPredicate } from './columns/cell-values.js';
import type { ColumnSet } from './columns/column-set.js';
import type { Context, Matcher } from './context.js';
import type { Viewport } from './geometry/viewport.js';
import type { Arranger } from './rows/arranger.js';
import { type Branch, isSameSpot, itemOf } from './rows/branch.js';
import { Pacer, someDescendant } from './rows/descendants.js';
import type { Expansion } from './rows/expansion.js';
import type { Mark } from './rows/marks.js';
import type { RowTree } from './rows/row-tree.js';
import type { Cursor } from './selection/cursor.js';
import type { Status } from './status.js';

/** How many rows of a virtual list a search reads, unless told otherwise. */
export const VIRTUAL_SEARCH_LIMIT = 200_000;
const TYPE_AHEAD_RESET_MILLISECONDS = 500;

export interface FindOptions {
  backwards?: boolean;
  /** Gives up after this many rows. Default: none, or 200,000 in a virtual list. */
  limit?: number;
  signal?: AbortSignal;
}

interface Plan<Item> extends FindOptions {
  readonly matches: (item: Item) => boolean;
  readonly entersClosed: boolean;
  readonly includesCurrent: boolean;
}

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly arranger: Arranger<Item>;
  readonly expansion: Expansion<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly status: Status<Item>;
}

/** Find and type-ahead: walks the rows in display order from the cursor, round the end, and selects the first match. */
export class Search<Item> {
  readonly #context: Context<Item>;
  readonly #parts: Parts<Item>;
  #running: AbortController | undefined;
  #typed = '';
  #typedAt = -Infinity;

  constructor(context: Context<Item>, parts: Parts<Item>) {
    this.#context = context;
    this.#parts = parts;
  }

  /** Looks inside closed branches too. A new search supersedes this one, which then resolves to `null`. */
  find(matcher: Matcher<Item>, options: FindOptions = {}): Promise<Item | null> {
    if (matcher === '') return Promise.resolve(null);
    const matches = toPredicate(matcher, this.#parts.tree.model, this.#parts.columns);
    return this.#run({ ...options, matches, entersClosed: true, includesCurrent: false });
  }

  /** Whether a key pressed now would add to what was typed before. */
  isTyping(now: number): boolean {
    return now - this.#typedAt < TYPE_AHEAD_RESET_MILLISECONDS;
  }

  /** Goes to the next shown row that starts with what was typed. Repeating one letter steps through its rows. */
  typeAhead(character: string, now: number): void {
    const { tree, columns, status } = this.#parts;
    const letter = character.toLowerCase();
    this.#typed = (this.isTyping(now) ? this.#typed : '') + letter;
    this.#typedAt = now;
    const isStepping = this.#typed.replaceAll(letter, '') === '';
    const prefix = isStepping ? letter : this.#typed;
    const column = columns.expander;
    if (!column) return;
    const matches = (item: Item): boolean => cellText(tree.model, item, column).toLowerCase().startsWith(prefix);
    status.watch(this.#run({ matches, entersClosed: false, includesCurrent: !isStepping }));
  }

  /** Tells the user and the application that a search gave up. */
  reportStop(rows: number): void {
    this.#parts.status.warn(this.#context.options.strings.searchStopped(rows));
    this.#context.emit('onStoppedShort', { action: 'search', rows });
  }

  async #run(plan: Plan<Item>): Promise<Item | null> {
    this.#running?.abort();
    this.#running = new AbortController();
    const signal = plan.signal ? AbortSignal.any([plan.signal, this.#running.signal]) : this.#running.signal;
    return (await this.#parts.status.run('finding', this.#findAndGo(plan), { signal })) ?? null;
  }

  *#findAndGo(plan: Plan<Item>): Work<Item | null> {
    const { tree, expansion, cursor, viewport } = this.#parts;
    const here = tree.marks.create('nearest', cursor.spot);
    try {
      if (!(yield* this.#walk(plan, here))) return null;
    } finally {
      tree.marks.release(here);
    }
    const item = itemOf(here.spot!);
    const spot = expansion.reveal(item);
    if (!spot) return null;
    viewport.reveal(spot);
    cursor.pick(spot, 'only', 'user');
    return item;
  }

  /** Moves `here` from row to row, and returns whether it came to rest on a match. A mark, so that rows may change. */
  *#walk(plan: Plan<Item>, here: Mark<Item>): Work<boolean> {
    const { tree, cursor } = this.#parts;
    const { virtualModel } = tree;
    const limit = plan.limit ?? (virtualModel ? VIRTUAL_SEARCH_LIMIT : Infinity);
    const pacer = new Pacer();
    if (plan.includesCurrent && here.spot && plan.matches(itemOf(here.spot))) return true;
    for (let read = 0, ends = here.spot ? 0 : 1; ends < 2;) {
      yield* plan.backwards ? this.#stepBack(plan, here, pacer) : this.#stepForward(plan, here, pacer);
      if (!here.spot) {
        ends++;
        continue;
      }
      if (read === limit || virtualModel?.isRowLoaded(here.spot.position) === false) {
        this.reportStop(read);
        break;
      }
      if (plan.matches(itemOf(here.spot))) return true;
      if (isSameSpot(here.spot, cursor.spot)) break;
      pacer.fraction = Math.min(1, ++read / Math.min(limit, tree.rowCount));
      if (pacer.isDue()) yield pacer.fraction;
    }
    return false;
  }

  /** From `null` to the first row, and from the last row to `null`. */
  *#stepForward(plan: Plan<Item>, here: Mark<Item>, pacer: Pacer): Work<void> {
    const inside = here.spot ? yield* this.#branchToEnter(plan, here, pacer) : this.#parts.tree.root;
    if (inside?.count) {
      here.spot = { branch: inside, position: 0 };
      return;
    }
    let { spot } = here;
    while (spot && spot.position + 1 >= spot.branch.count) spot = spot.branch.spot;
    here.spot = spot && { branch: spot.branch, position: spot.position + 1 };
  }

  *#stepBack(plan: Plan<Item>, here: Mark<Item>, pacer: Pacer): Work<void> {
    const { spot } = here;
    if (spot?.position === 0) {
      here.spot = spot.branch.spot;
      return;
    }
    if (spot) here.spot = { branch: spot.branch, position: spot.position - 1 };
    let inside = spot ? yield* this.#branchToEnter(plan, here, pacer) : this.#parts.tree.root;
    while (inside?.count) {
      here.spot = { branch: inside, position: inside.count - 1 };
      inside = yield* this.#branchToEnter(plan, here, pacer);
    }
  }

  /** A closed branch is read and put in order only once a match is known to be inside. */
  *#branchToEnter(plan: Plan<Item>, here: Mark<Item>, pacer: Pacer): Work<Branch<Item> | null> {
    const { tree, arranger } = this.#parts;
    const item = itemOf(here.spot!);
    if (!tree.canExpand(item)) return null;
    const known = tree.branchOf(item);
    if (known?.expanded && tree.isShown(known)) return known;
    const isGone = (): boolean => !here.spot || itemOf(here.spot) !== item;
    if (!plan.entersClosed || !(yield* someDescendant(tree.model, item, plan.matches, pacer, isGone))) return null;
    const branch = tree.readBranch(here.spot!);
    yield* arranger.arrange(branch);
    return isGone() ? null : branch;
  }
}
