import { type CSSProperties, type RefObject, useReducer } from 'react';
import { Engine, type EngineOptions } from '../engine/engine.js';
import type { Scheduler } from '../engine/update-cycle.js';
import { clipboard } from './built-in/clipboard.js';
import { viewState, type ViewStateEvents } from './built-in/view-state/view-state.js';
import { fitColumn } from './dom/fit-column.js';
import { type Feature, type FeatureHost, hostAccess } from './feature/feature.js';
import { FeatureSet } from './feature/feature-set.js';
import { useLayoutEffect } from './use-layout-effect.js';

/** What a control makes of its props. */
export interface ControlSettings<Item> extends ViewStateEvents {
  readonly options: EngineOptions<Item>;
  readonly features: readonly Feature<Item>[];
  readonly locale: string | undefined;
}

/** Joins an engine to its features, for the life of a `DataViewCtrl` or a `ListCtrl`. */
export class Control<Item> {
  readonly engine: Engine<Item>;
  readonly features: FeatureSet<Item>;
  readonly scroller: RefObject<HTMLDivElement | null> = { current: null };
  #settings: ControlSettings<Item>;

  /** Until it is measured, and on a server or in jsdom where it never is, the control has the size of its style. */
  constructor(settings: ControlSettings<Item>, { width, height }: CSSProperties = {}) {
    this.#settings = settings;
    this.engine = new Engine(settings.options, {
      width: typeof width === 'number' ? width : 800,
      height: typeof height === 'number' ? height : 400,
    });
    const { frames, search, sorter, invalidate, runScroll, ...parts } = this.engine.parts;
    const host: FeatureHost<Item> = {
      ...parts,
      sourceModel: () => this.#settings.options.model,
      locale: () => this.#settings.locale,
      scroller: () => this.scroller.current,
      fitColumn: (column) => this.scroller.current && fitColumn(this.engine.parts, this.scroller.current, column),
      reconfigure: () => parts.call(() => this.#apply()),
      menuItems: (target) => this.features.instances.map((feature) => [...(feature.menuItems?.(target) ?? [])]),
      summaryRow: async () => this.features.first((feature) => feature.summaryRow?.()),
      copy: (isCut = false) => this.features.first((feature) => feature.copy?.(isCut)) ?? undefined,
      paste: (text) => this.features.first((feature) => feature.paste?.(text)),
      viewStateParts: () => this.features.instances.flatMap((feature) => feature.viewState ?? []),
    };
    this.features = new FeatureSet(host);
    this.configure(settings);
  }

  configure(settings: ControlSettings<Item>): void {
    this.#settings = settings;
    this.features.update([...settings.features, clipboard(), viewState(settings), hostAccess()]);
    this.#apply();
  }

  #apply(): void {
    this.engine.configure(this.features.extend(this.#settings.options));
    this.features.afterConfigure();
  }
}

/** Connects a control while it is mounted, and has `configure` hand it the props of each render. */
export function useControl<Item>({ engine, features }: Control<Item>, configure: () => void): void {
  const [, rerender] = useReducer((count: number) => count + 1, 0);

  useLayoutEffect(() => {
    const stop = new AbortController();
    const disconnectEngine = engine.connect(createScheduler(() => engine.publish(), rerender, stop.signal));
    const disconnectFeatures = features.connect();
    return () => {
      stop.abort();
      disconnectFeatures();
      disconnectEngine();
    };
  }, [engine, features]);

  useLayoutEffect(() => engine.parts.run(configure));
}

function createScheduler(publish: () => void, rerender: () => void, stopped: AbortSignal): Scheduler {
  const waiting = new Set<boolean>();
  return (lazily) => {
    if (waiting.has(lazily)) return;
    // `act` in a user's test waits for React's updates, but not for a microtask or a frame.
    if (Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT') === true) {
      rerender();
    } else {
      waiting.add(lazily);
      const defer = !lazily
        ? queueMicrotask
        : 'requestAnimationFrame' in globalThis
          ? requestAnimationFrame
          : setTimeout;
      defer(() => {
        waiting.delete(lazily);
        if (!stopped.aborted) publish();
      });
    }
  };
}
