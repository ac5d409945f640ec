type Listeners = { [Type in keyof DocumentEventMap]?: (event: DocumentEventMap[Type]) => unknown };

/** Adds listeners, and returns a function that removes them. It takes no signal, because jsdom refuses Node's. */
export function listen(target: EventTarget, listeners: Listeners, options?: AddEventListenerOptions): () => void {
  const entries = Object.entries(listeners) as [string, EventListener][];
  for (const [type, listener] of entries) target.addEventListener(type, listener, options);
  return () => {
    for (const [type, listener] of entries) target.removeEventListener(type, listener, options);
  };
}
