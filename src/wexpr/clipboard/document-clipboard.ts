import { checkExists } from '../editing/checks.js';
import { insertAt, ownOutermostEntries, removeAfterDefinitions, type Place } from '../editing/entries.js';
import { scopeOfPlace } from '../editing/document-names.js';
import { addEntryText } from '../editing/fragments.js';
import { moveDefinitionsOut, ownContainer } from '../editing/references.js';
import type { State } from '../editing/state.js';
import type { ContainerType } from '../sink.js';
import type { NodeId } from '../tree/handles.js';
import { clipTexts, findLinks, pasteClip, type Clip, type Clipping } from './clips.js';
import { readPastedText } from './pasted-text.js';

/** Copies, cuts and pastes entries with their keys, comments, quotes and references. Each edit is one undo step. */
export class DocumentClipboard {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** No node may lie inside another. Linear in their text. */
  copy(ids: readonly NodeId[]): Clip {
    const state = this.#state;
    const entries = ids.map((id) => state.handles.shown(id));
    return { ...clipTexts(state, entries), links: findLinks(state, entries) };
  }

  /**
   * Copies and removes. A definition goes to its first use that stays, so the uses remain links, and a paste joins them
   * again. The clip has the same `text` as that of `copy`, which can so be put on the system's clipboard first.
   */
  cut(ids: readonly NodeId[]): Clip {
    const state = this.#state;
    return state.history.transact(() => {
      const entries = ownOutermostEntries(state, ids, 'cut');
      const texts = clipTexts(state, entries);
      const links = findLinks(state, entries, moveDefinitionsOut(state, entries));
      removeAfterDefinitions(state, entries);
      return { ...texts, links };
    });
  }

  /**
   * Reads a text for pasting at a place: Wexpr or JSON, whole or as some entries (`port 80`, `"port": 80,`), lines such
   * as `port: 80`, or else one value, as for a URL. Throws a `WexprError` only for a container that has a mistake.
   */
  read(text: string, place: Place): Clip {
    const state = this.#state;
    const type = state.tree.type(state.handles.shown(place.parent)) === 'map' ? 'map' : 'array';
    return readPastedText(state, text, type, text.includes('*[') ? scopeOfPlace(state, place) : new Map());
  }

  /** Asks for the place of each clipping just before inserting it, and returns the new nodes. */
  paste(clip: Clip, placeOf: (clipping: Clipping, index: number) => Place): NodeId[] {
    const state = this.#state;
    return state.history.transact(() =>
      pasteClip(state, clip, (clipping, index) => {
        const place = placeOf(clipping, index);
        checkExists(state, place.parent);
        const parent = ownContainer(state, place.parent);
        const entry = addEntryText(state, clipping.text, state.tree.type(parent) as ContainerType);
        return insertAt(state, parent, { ...place, key: place.key ?? clipping.key }, entry);
      }),
    );
  }
}
