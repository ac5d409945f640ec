import { defineFeature, type Feature, type FeatureHost, type FeatureInstance } from '../../controls/feature/feature.js';
import { reasonOf } from '../../engine/status/strings.js';
import { INTERNALS, type ModelProblem } from '../../model/model-internals.js';
import { CellStep } from './cell-step.js';
import { followRows, type HeldRows } from './held-rows.js';
import { type Direction, History } from './history.js';
import { Recorder, type Step, type UndoStep } from './recorder.js';
import { ENGLISH, type UndoStrings } from './strings.js';

const DEFAULT_LIMIT = 100;

export interface UndoHistoryOptions {
  /** How many steps are kept. Default 100. The oldest also go once the steps hold a million cells. */
  limit?: number;
  /** Called when either answer changes. Both are `false` at first. */
  onChange?: (state: { canUndo: boolean; canRedo: boolean }) => void;
  strings?: Partial<UndoStrings>;
}

export interface UndoHistoryCalls {
  /**
   * Takes back the last step, after any that is still running. Resolves to whether it changed anything. It never
   * rejects: the user is shown why a step failed, and the step stays in the history.
   */
  undo(): Promise<boolean>;
  redo(): Promise<boolean>;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Records something that the application has just done, such as deleting rows. */
  add(step: UndoStep): void;
  clear(): void;
}

/** Undo and redo for edits, pastes, fills and the application's own steps, by Ctrl+Z and Ctrl+Y or Ctrl+Shift+Z. */
export function undoHistory<Item>(options: UndoHistoryOptions = {}): Feature<Item, UndoHistoryCalls> {
  const { limit = DEFAULT_LIMIT } = options;
  if (!(limit >= 1)) throw new RangeError(`The limit of undoHistory must be at least 1 step, not ${limit}.`);
  return defineFeature(undoHistory, options, create<Item>);
}

function create<Item>(
  host: FeatureHost<Item>,
  options: () => UndoHistoryOptions,
): FeatureInstance<Item, UndoHistoryCalls> {
  const strings = (): UndoStrings => ({ ...ENGLISH, ...options().strings });
  let reported = { canUndo: false, canRedo: false };
  const history: History<Step<Item>> = new History(
    () => options().limit ?? DEFAULT_LIMIT,
    () => {
      const [canUndo, canRedo] = [can('undo'), can('redo')];
      if (canUndo === reported.canUndo && canRedo === reported.canRedo) return;
      reported = { canUndo, canRedo };
      options().onChange?.(reported);
    },
  );
  const recorder = new Recorder(host, history, strings);
  const can = (direction: Direction): boolean => history[direction].length > 0;
  const request = (direction: Direction): Promise<boolean> =>
    history
      .enqueue(() => recorder.run(direction))
      .catch((error: unknown) => {
        host.messages.warn(strings()[`${direction}Failed`](reasonOf(error)));
        return false;
      });

  let model = host.sourceModel();
  let heardRevision = model.revision;
  let problem: ModelProblem | null | undefined;
  let stopFollowing: (() => void) | undefined;
  const forgetCells = (): void => history.keepOnly((step) => 'action' in step);
  const heldRows = (): HeldRows<Item>[] =>
    [...history.undo, ...history.redo].flatMap((step) => (step instanceof CellStep ? [step.rows] : []));
  const follow = (): void => {
    stopFollowing?.();
    stopFollowing = model.addNotifier(followRows(model, heldRows, forgetCells));
  };

  return {
    api: {
      undo: () => request('undo'),
      redo: () => request('redo'),
      get canUndo() {
        return can('undo');
      },
      get canRedo() {
        return can('redo');
      },
      add(action) {
        if (typeof action.undo !== 'function' || typeof action.redo !== 'function') {
          throw new TypeError('A step of the undo history needs an undo and a redo function.');
        }
        recorder.add({ size: 0, action });
      },
      clear: () => history.clear(),
    },
    connect() {
      // Rows may have been renumbered while nobody listened.
      if (model.revision !== heardRevision) forgetCells();
      follow();
      return () => {
        stopFollowing?.();
        heardRevision = model.revision;
      };
    },
    afterConfigure() {
      if (model === host.sourceModel()) return;
      model = host.sourceModel();
      history.clear();
      follow();
    },
    beforeFrame() {
      const previous = problem;
      problem = model[INTERNALS].getProblem?.();
      if (problem !== previous && problem?.action === 'write') recorder.dropFailedWrites();
    },
    onCellsChanged: (event) => recorder.record(event),
    onKey({ key, ctrl, shift, alt }, event) {
      if (!ctrl || alt || !(key === 'z' || (key === 'y' && !shift))) return false;
      // A key that is held down must not pile up requests behind a slow step.
      if (!(event.repeat && history.isBusy)) void request(key === 'z' && !shift ? 'undo' : 'redo');
      return true;
    },
    menuItems: ({ zone }) =>
      (zone === 'row' ? (['undo', 'redo'] as const) : []).map((direction) => ({
        label: strings()[direction],
        shortcut: direction === 'undo' ? 'Mod+Z' : 'Mod+Shift+Z',
        disabled: !can(direction),
        onSelect: () => void request(direction),
      })),
  };
}
