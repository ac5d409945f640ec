import { AGGREGATE_ENGLISH } from '../../controls/aggregates/strings.js';
import { type AggregateCalls, areSavedChoices, ViewAggregates } from '../../controls/aggregates/view-aggregates.js';
import {
  defineFeature,
  type Feature,
  type FeatureHost,
  type FeatureInstance,
  type FeatureMenuItem,
} from '../../controls/feature/feature.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { type GroupBy, type GroupName, GroupNames, isGroupName, type Resolved } from './group-by.js';
import { groupCells } from './group-cells.js';
import { LocalGroups } from './local-groups.js';
import { groupByItem } from './menu.js';
import { ENGLISH, type GroupingStrings } from './strings.js';

export interface GroupingOptions<Item> {
  /** The levels, outermost first. Changing it overrides the user's choice. */
  by?: readonly GroupBy<Item>[];
  /** How many levels of groups are open at first. Default 0. */
  openLevels?: number;
  strings?: Partial<GroupingStrings>;
}

export interface GroupingCalls extends AggregateCalls {
  /** Resolves once the rows are grouped, which runs in slices. It rejects, and changes nothing, if they cannot be. */
  setGroups<Item>(by: readonly GroupBy<Item>[]): Promise<void>;
  /** The levels, with a function's id in its place. */
  getGroups(): GroupName[];
  /** Opens every group, in slices, and those that come later too. */
  expandAll(): Promise<void>;
  collapseAll(): void;
}

interface SavedGroups {
  readonly by: readonly GroupName[];
  readonly aggregates: ReturnType<ViewAggregates<unknown>['save']>;
}

/** Shows the rows of a flat model in groups, each with its count and its columns' aggregates. */
export function grouping<Item>(options: GroupingOptions<Item> = {}): Feature<Item, GroupingCalls> {
  return defineFeature(grouping, options, createGrouping);
}

function createGrouping<Item>(
  host: FeatureHost<Item>,
  options: () => GroupingOptions<Item>,
): FeatureInstance<Item, GroupingCalls> {
  const { columns, messages, query } = host;
  const aggregates = ViewAggregates.of(host);
  const names = new GroupNames(host);
  const strings = (): GroupingStrings => ({ ...AGGREGATE_ENGLISH, ...ENGLISH, ...options().strings });
  const link = (): ReturnType<typeof serverLinkOf> => serverLinkOf(host.sourceModel());
  const possibleLevels = (): Resolved<Item>[] => names.resolve(by).filter((level) => !names.obstacleTo(level));
  let by: readonly GroupName[] = [];
  /** What is in effect or was said last, as text, so that each render need not do it again. */
  const last = { option: '[]', refusal: '', server: '', link: undefined as ReturnType<typeof link> };
  /** A new `by` option, until the view has the columns that came with it. */
  let unchecked = by;
  let renders = 0;
  let local: LocalGroups<Item> | undefined;
  let isConnected = false;
  let shownColumns = columns.shown;

  function startLocal(): LocalGroups<Item> {
    const plan = aggregates.planner(
      () => renders,
      () => names.levelsOf(by),
    );
    return new LocalGroups(host.sourceModel(), options().openLevels ?? 0, {
      ...{ host, plan, label: () => strings().grouping },
      onCancel(shown) {
        const isNewChoice = shown && shown.signature[0] !== plan().signature[0];
        choose(isNewChoice ? shown.levels.map(({ id }) => JSON.parse(id) as GroupName) : []);
      },
    });
  }

  function tellServer(): void {
    const server = link();
    const groups = possibleLevels().flatMap((level) => {
      const { column } = level;
      return column
        ? { column: column.modelColumn, period: level.period, timeZone: column.renderer.notation.timeZone }
        : [];
    });
    const text = JSON.stringify(groups);
    if (!server || (server === last.link && text === last.server)) return;
    Object.assign(last, { link: server, server: text });
    server.setGroups(groups);
    if (options().openLevels) server.expandGroups(options().openLevels!);
  }

  function choose(next: readonly GroupName[]): void {
    by = next;
    host.reconfigure();
  }

  async function settled(): Promise<void> {
    await (local?.settled() ?? link()?.settled());
    await query.finished();
  }

  async function setGroups(levels: readonly GroupBy<Item>[]): Promise<void> {
    const next = names.namesOf(levels);
    names.checkKnown(next);
    const obstacle = names
      .resolve(next)
      .map((level) => names.obstacleTo(level))
      .find(Boolean);
    if (obstacle) throw new TypeError(obstacle);
    choose(next);
    host.viewport.scrollToStart();
    await settled();
    const titles = possibleLevels().map(({ column, computed }) => column?.spec.title ?? computed!.id);
    if (by === next) messages.announce(strings().groupedBy(titles));
  }

  async function openLevels(levels: number): Promise<void> {
    await host.call(() => local?.openLevels(levels) ?? link()?.expandGroups(levels));
    await settled();
  }

  /** For a menu, where there is no caller to throw to. */
  const act = (action: () => Promise<void>): void => host.run(() => messages.warnIfRejected(action()));

  return {
    ...groupCells({ host, aggregates, names, serverLevels: possibleLevels, strings }),
    api: {
      setGroups: (levels) => host.call(() => setGroups(levels as readonly GroupBy<Item>[])),
      getGroups: () => possibleLevels().map(({ name }) => name),
      expandAll: () => openLevels(Infinity),
      collapseAll: () => messages.warnIfRejected(openLevels(0)),
      async setAggregate(id, aggregate) {
        host.call(() => aggregates.choose(id, aggregate));
        aggregates.tellServer(strings);
        await settled();
      },
    },

    wrapModel(model) {
      renders++;
      const given = names.namesOf(options().by ?? []);
      if (JSON.stringify(given) !== last.option) by = unchecked = given;
      last.option = JSON.stringify(given);
      const isWanted = by.length > 0 && names.canGroupHere;
      if (local && !(isWanted && local.model.source === model)) {
        local.setConnected(false);
        local = undefined;
      }
      if (isWanted) (local ??= startLocal()).setConnected(isConnected);
      aggregates.groups = local?.model.rows;
      return local?.model ?? model;
    },

    connect() {
      isConnected = true;
      local?.setConnected(true);
      aggregates.groups = local?.model.rows;
      return () => {
        isConnected = false;
        local?.setConnected(false);
        aggregates.groups = undefined;
        last.link?.setGroups([]);
        last.server = '';
      };
    },

    afterConfigure() {
      // The columns of a model may come later than the model.
      if (columns.all.length > 0) names.checkKnown(unchecked);
      unchecked = [];
      const refusal = names
        .resolve(by)
        .map((level) => names.obstacleTo(level) ?? '')
        .join('');
      if (refusal && refusal !== last.refusal) messages.warn(strings().cannotGroup);
      last.refusal = refusal;
      tellServer();
      aggregates.tellServer(strings);
    },

    beforeFrame() {
      aggregates.tellServer(strings);
      // Which cell has the label, and how much room it has, depends on the others.
      if (columns.shown !== shownColumns && by.length > 0) host.redraw();
      shownColumns = columns.shown;
    },

    onCellsChanged({ changes }) {
      const { item, address } = host.cursor;
      const keys = local?.model.rows.index?.plan.levels.map(({ column }) => column) ?? [];
      const mayHaveMoved = changes.some(
        (change) => change.item === item && (keys.includes(change.column) || keys.includes(-1)),
      );
      if (mayHaveMoved) host.viewport.reveal(address);
    },

    menuItems({ zone, column }) {
      const words = strings();
      const items: FeatureMenuItem[] = [];
      if (zone === 'header' && column && !names.obstacleTo({ name: column.id, column, period: undefined })) {
        items.push(groupByItem(column, by, (next) => act(() => setGroups(next)), words));
        if (!aggregates.hasTotals) items.push(...aggregates.menuItems(column, words));
      }
      if (possibleLevels().length === 0) return items;
      return [
        ...items,
        { label: words.expandAll, onSelect: () => act(() => openLevels(Infinity)) },
        { label: words.collapseAll, onSelect: () => act(() => openLevels(0)) },
        { label: words.ungroup, onSelect: () => act(() => setGroups([])) },
      ];
    },

    viewState: {
      name: 'grouping',
      save: (): SavedGroups => ({ by, aggregates: aggregates.save() }),
      isValid(saved) {
        const { by: levels, aggregates: choices } = (saved ?? {}) as Partial<SavedGroups>;
        return Array.isArray(levels) && levels.every(isGroupName) && areSavedChoices(choices);
      },
      restore(saved) {
        const state = saved as SavedGroups;
        aggregates.restore(state.aggregates);
        choose(names.resolve(state.by).map(({ name }) => name));
        return settled();
      },
    },
  };
}
