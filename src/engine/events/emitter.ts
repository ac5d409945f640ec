import { ask, type EngineEvents, type EventDetails } from './events.js';

/** Events in which `null` stands for "no item". The others are not sent about a group. */
const SENT_FOR_GROUPS = ['onSelectionChanged', 'onCurrentItemChanged', 'onItemContextMenu'];

interface Dependencies<Item> {
  handlers(): EngineEvents<Item>;
  isGroup(item: Item): boolean;
  columnIdOf(modelColumn: number): string | undefined;
  catchUp(): void;
}

/** Sends events to the application. */
export class Emitter<Item> {
  readonly #deps: Dependencies<Item>;

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
  }

  has(name: keyof EngineEvents<Item>): boolean {
    return !!this.#deps.handlers()[name];
  }

  /** Returns whether the event was allowed. The rows catch up with whatever its handler changed. */
  emit<Name extends keyof EngineEvents<Item>>(name: Name, details: EventDetails<Item, Name>): boolean {
    if (!this.has(name)) return true;
    const isAllowed = this.send(name, details);
    this.#deps.catchUp();
    return isAllowed;
  }

  /** The same without catching up, for use while the model is still notifying. */
  send<Name extends keyof EngineEvents<Item>>(name: Name, details: EventDetails<Item, Name>): boolean {
    const deps = this.#deps;
    const event: { item?: Item | null; column?: number; columnId?: string } = { ...details };
    if (event.item != null && deps.isGroup(event.item)) {
      if (!SENT_FOR_GROUPS.includes(name)) return true;
      event.item = null;
    }
    if (event.column !== undefined && event.column >= 0) event.columnId ??= deps.columnIdOf(event.column);
    return ask(deps.handlers()[name] as ((event: unknown) => void) | undefined, event);
  }
}
