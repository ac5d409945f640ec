import { reuse } from '../../../base/reuse.js';
import { defineFeature, type Feature, type FeatureHost } from '../../feature/feature.js';
import { checkViewState, type ViewState } from './view-state-format.js';
import { restoreRows, saveRows } from './saved-rows.js';

/** Scrolling counts as one change, when it has paused for this long. */
const SCROLL_PAUSE_MILLISECONDS = 200;

export interface ViewStateEvents {
  /**
   * The columns, sort, filters, grouping, expansion, selection or scroll position changed, by the user or by a call.
   * Sent at most once a frame. `state` is worked out when it is read, as by `saveViewState`.
   */
  onViewStateChanged?: (event: { readonly state: ViewState }) => void;
}

interface ViewStateCalls {
  save(): ViewState;
  restore(state: ViewState): Promise<void>;
}

/** Saves and restores what the user has made of a view, and tells when that changes. */
export function viewState<Item>(events: ViewStateEvents): Feature<Item, ViewStateCalls> {
  return defineFeature(viewState, events, (host: FeatureHost<Item>, options) => {
    const { columns, query, tree, cursor, viewport } = host;
    let versions: unknown[] | undefined;
    let topRow = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let restores = 0;
    const report = (): void => {
      clearTimeout(timer);
      options().onViewStateChanged?.({
        get state() {
          return host.call(() => save(host));
        },
      });
    };
    const watch = (): void => {
      if (!options().onViewStateChanged || restores > 0) return;
      const [previous, previousTop] = [versions, topRow];
      const text = typeof query.filter === 'string' && query.filter;
      const features = JSON.stringify(saveFeatures(host));
      versions = reuse(versions, [
        columns.revision,
        query.sort,
        text,
        tree.expansionVersion,
        cursor.revision,
        features,
      ]);
      topRow = Math.max(0, viewport.rows.next(0));
      if (previous && previous !== versions) report();
      else if (topRow !== previousTop) {
        clearTimeout(timer);
        timer = setTimeout(report, SCROLL_PAUSE_MILLISECONDS);
      }
    };
    return {
      api: {
        save: () => save(host),
        async restore(state) {
          checkViewState(state, host.viewStateParts());
          // A half-restored view must not be reported, or the application would store it over the whole one.
          restores++;
          await restore(host, state).finally(() => restores--);
          host.redraw();
        },
      },
      connect: () => () => clearTimeout(timer),
      beforeFrame: watch,
      onScroll: watch,
    };
  });
}

function saveFeatures<Item>(host: FeatureHost<Item>): Pick<ViewState, 'features'> {
  const parts = host.viewStateParts();
  return parts.length > 0 ? { features: Object.fromEntries(parts.map((part) => [part.name, part.save()])) } : {};
}

/** Linear in the columns, the open branches and, unless the list is virtual, the selected rows. */
function save<Item>(host: FeatureHost<Item>): ViewState {
  const { columns, query } = host;
  return {
    version: 1,
    columns: columns.all.filter(({ spec }) => !spec.isUtility).map(({ id }) => ({ id, ...columns.choicesOf(id) })),
    sort: query.namedSort,
    ...(typeof query.filter !== 'function' && { filter: query.filter ?? '' }),
    ...saveFeatures(host),
    rows: saveRows(host),
  };
}

/** Skips columns and items that no longer exist. Waits for sorts, and for children that load asynchronously. */
async function restore<Item>(host: FeatureHost<Item>, state: ViewState): Promise<void> {
  const { columns, query } = host;
  const { features = {} } = state;
  if (state.columns) columns.restore(state.columns);
  await Promise.all([
    ...host.viewStateParts().map((part) => features[part.name] !== undefined && part.restore(features[part.name])),
    state.sort && query.sortByNamed(state.sort),
    state.filter !== undefined && query.filterBy(state.filter),
  ]);
  if (state.rows) await restoreRows(host, state.rows);
}
