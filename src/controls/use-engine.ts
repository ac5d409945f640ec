import { type CSSProperties, useReducer } from 'react';
import type { Engine, Scheduler } from '../engine/engine.js';
import type { Size } from '../engine/geometry/layout.js';
import { useLayoutEffect } from './use-layout-effect.js';

/** The size to draw for where none can be measured: on a server, in jsdom, and in a hidden container. */
export function assumedSize({ width, height }: CSSProperties = {}): Size {
  return { width: typeof width === 'number' ? width : 800, height: typeof height === 'number' ? height : 400 };
}

/** Connects an engine for the life of a control, and has `configure` hand it the props of each render. */
export function useEngine<Item>(engine: Engine<Item>, configure: () => void): void {
  const [, rerender] = useReducer((count: number) => count + 1, 0);

  useLayoutEffect(() => {
    const stop = new AbortController();
    const disconnect = engine.connect(createScheduler(() => engine.publish(), rerender, stop.signal));
    return () => {
      stop.abort();
      disconnect();
    };
  }, [engine]);

  useLayoutEffect(() => engine.run(configure));
}

function createScheduler(publish: () => void, rerender: () => void, stopped: AbortSignal): Scheduler {
  const waiting = new Set<boolean>();
  return (lazily) => {
    // `act` in a user's test waits for React's updates, but not for a microtask or a frame.
    if (Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT') === true) {
      rerender();
    } else if (!waiting.has(lazily)) {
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
