import { Fragment } from 'react';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { reuse } from '../../base/reuse.js';
import type { EngineOptions } from '../../engine/engine.js';
import type { Bar, Decoration, Feature, FeatureDefinition, FeatureHost, FeatureInstance } from './feature.js';

type Kind = FeatureDefinition<unknown>['kind'];

interface Entry<Item> {
  readonly latest: { options: unknown };
  readonly instance: FeatureInstance<Item>;
  disconnect?: (() => void) | undefined;
}

/** What React draws of the features. */
export interface FeatureSlots<Item> {
  readonly instances: readonly FeatureInstance<Item>[];
  readonly bars: readonly Bar<Item>[];
  readonly draggable: boolean;
}

/** The features of one control. It keeps an instance of each kind for as long as the props list one. */
export class FeatureSet<Item> {
  readonly #host: FeatureHost<Item>;
  #entries = new Map<Kind, Entry<Item>>();
  #isConnected = false;
  instances: readonly FeatureInstance<Item>[] = [];
  #slots: FeatureSlots<Item> = { instances: [], bars: [], draggable: false };
  #store: StoreApi<FeatureSlots<Item>> | undefined;

  constructor(host: FeatureHost<Item>) {
    this.#host = host;
  }

  get store(): StoreApi<FeatureSlots<Item>> {
    return (this.#store ??= createStore(() => this.#slots));
  }

  /** Throws if that feature is not on. */
  api<Api>(kind: (...parameters: never[]) => Feature<Item, Api>): Api {
    const entry = this.#entries.get(kind);
    if (!entry) throw new Error(`The feature ${kind.name} is not on. Add ${kind.name}() to the features prop.`);
    return entry.instance.api as Api;
  }

  /** The first answer that is neither `undefined` nor `false`. */
  first<Answer>(ask: (feature: FeatureInstance<Item>) => Answer | false | undefined): Answer | undefined {
    for (const instance of this.instances) {
      const answer = ask(instance);
      if (answer !== undefined && answer !== false) return answer;
    }
    return undefined;
  }

  /** Takes the features of a render. */
  update(features: readonly Feature<Item>[]): void {
    const entries = new Map<Kind, Entry<Item>>();
    for (const [at, feature] of features.entries()) {
      const definition = feature as unknown as FeatureDefinition<Item> | undefined;
      if (!definition?.kind) throw new TypeError(`features[${at}] is not a feature. Call its function: undoHistory().`);
      const { kind, options } = definition;
      if (entries.has(kind)) throw new TypeError(`The features prop lists ${kind.name} twice.`);
      const latest = this.#entries.get(kind)?.latest ?? { options };
      latest.options = options;
      const entry = this.#entries.get(kind) ?? { latest, instance: definition(this.#host, () => latest.options) };
      entries.set(kind, entry);
    }
    for (const [kind, entry] of this.#entries) if (!entries.has(kind)) entry.disconnect?.();
    this.#entries = entries;
    this.instances = reuse(
      this.instances,
      Array.from(entries.values(), ({ instance }) => instance),
    );
  }

  /** Called when the engine has taken what `extend` gave. */
  afterConfigure(): void {
    this.#store?.setState(this.#slots, true);
    if (!this.#isConnected) return;
    for (const entry of this.#entries.values()) entry.disconnect ??= entry.instance.connect?.();
    for (const instance of this.instances) instance.afterConfigure?.();
  }

  /** The next `afterConfigure` connects the features. Returns a function that disconnects them. */
  connect(): () => void {
    this.#isConnected = true;
    return () => {
      this.#isConnected = false;
      for (const entry of this.#entries.values()) {
        entry.disconnect?.();
        entry.disconnect = undefined;
      }
    };
  }

  /** The control's options, with what the features add. */
  extend(options: EngineOptions<Item>): EngineOptions<Item> {
    const { instances } = this;
    const { layout, events } = options;
    const isReport = layout.kind === 'rows';
    const offered = isReport ? instances.flatMap((feature) => feature.bars ?? []) : [];
    const bars = offered.filter(({ edge }) => edge === 'bottom' || (isReport && layout.headerHeight > 0));
    const heightAt = (edge: Bar<Item>['edge']): number =>
      bars.reduce((height, bar) => height + (bar.edge === edge ? bar.height : 0), 0);
    const draggable = instances.some((feature) => feature.drag);
    this.#slots = reuse(this.#slots, { instances, bars: reuse(this.#slots.bars, bars), draggable });

    const decorators = instances.filter((feature) => !!feature.decorateCell);
    const classifiers = instances.filter((feature) => !!feature.rowClassName);
    return {
      ...options,
      multiple: options.multiple || (isReport && instances.some((feature) => feature.needsMultiple)),
      model: instances.reduce((model, feature) => feature.wrapModel?.(model) ?? model, options.model),
      columns: [...(isReport ? instances.flatMap((feature) => feature.columns ?? []) : []), ...options.columns],
      layout: isReport
        ? { ...layout, headerHeight: layout.headerHeight + heightAt('top'), footerHeight: heightAt('bottom') }
        : layout,
      groupCell: (group, column) => this.first((feature) => feature.groupCell?.(group, column)),
      decorate:
        decorators[0] &&
        ((item, row, column) => decorators.map((feature) => feature.decorateCell!(item, row, column)).reduce(merge)),
      rowClassName:
        classifiers[0] &&
        ((item, row) => classifiers.map((feature) => feature.rowClassName!(item, row)).reduce(joinClasses)),
      events: {
        ...events,
        onBeforeFrame: ({ isOnlyScrolled }) =>
          instances.forEach((feature) => feature[isOnlyScrolled ? 'onScroll' : 'beforeFrame']?.()),
        onCellsChanged: (event) => {
          for (const feature of instances) feature.onCellsChanged?.(event);
          events.onCellsChanged?.(event);
        },
      },
    };
  }
}

function joinClasses(a: string | undefined, b: string | undefined): string | undefined {
  return a && b ? `${a} ${b}` : a || b;
}

function merge(a: Decoration | undefined, b: Decoration | undefined): Decoration | undefined {
  if (!a || !b) return a ?? b;
  const both = (place: 'before' | 'after'): Decoration['before'] =>
    a[place] && b[place] ? [a, b].map((one, at) => <Fragment key={at}>{one[place]}</Fragment>) : (a[place] ?? b[place]);
  return {
    ...a,
    ...b,
    before: both('before'),
    after: both('after'),
    width: (a.width ?? 0) + (b.width ?? 0),
    className: joinClasses(a.className, b.className),
  };
}
