import { isLegacy } from '../../base/decoding.js';
import { Locator } from '../../base/position.js';
import type { State, WholeText } from '../editing/state.js';
import { quoteForMessage } from '../errors.js';
import type { Source } from '../reading.js';
import { findNoBreakSpaces } from '../text/syntax.js';
import { ROOT, type Token } from '../text/token-index.js';
import { lastWhere } from '../tree/child-list.js';
import type { DocumentNodes, Path } from './nodes.js';

/** Something in a file that was read, but deserves a look. */
export interface WexprWarning {
  readonly code: 'DuplicateKey' | 'LegacyEncoding';
  readonly message: string;
  /** Where the entry is now. */
  readonly path: Path;
  /** The place in the text as it was opened, counted as in `WexprError`; all 0 for binary input. */
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export interface DocumentWarning extends Omit<WexprWarning, 'code'> {
  readonly code: WexprWarning['code'] | 'NoBreakSpace';
}

type Position = Pick<WexprWarning, 'line' | 'column' | 'offset'>;

const NOWHERE: Position = { line: 0, column: 0, offset: 0 };
const MOST_NO_BREAK_SPACES = 1000;

/** The warnings of a document that still apply. Finding them takes one pass over the text; each revision then checks those. */
export class Warnings {
  readonly #state: State;
  readonly #nodes: DocumentNodes;
  readonly #form: Source['form'];
  #released: { revision: number; list: readonly WexprWarning[] } | undefined;
  #all: { revision: number; list: readonly DocumentWarning[] } | undefined;
  readonly #noBreakSpaces = new WeakMap<WholeText, Map<Token, Position>>();

  constructor(state: State, nodes: DocumentNodes, form: Source['form']) {
    this.#state = state;
    this.#nodes = nodes;
    this.#form = form;
  }

  get released(): readonly WexprWarning[] {
    const { revision } = this.#state.history;
    if (this.#released?.revision !== revision || revision < 0) {
      this.#released = { revision, list: [...this.#ofEncoding(), ...this.#ofRepeatedKeys()] };
    }
    return this.#released.list;
  }

  get all(): readonly DocumentWarning[] {
    const { revision } = this.#state.history;
    if (this.#all?.revision !== revision || revision < 0) {
      this.#all = { revision, list: [...this.released, ...this.#ofNoBreakSpaces()] };
    }
    return this.#all.list;
  }

  *#ofEncoding(): Generator<WexprWarning> {
    const form = this.#form;
    if (!('encoding' in form) || !isLegacy(form)) return;
    const message = `The file was read as ${form.encoding} and will be saved as UTF-8`;
    yield { code: 'LegacyEncoding', message, path: [], line: 1, column: 1, offset: 0 };
  }

  *#ofRepeatedKeys(): Generator<WexprWarning> {
    const { tree, handles, text, isBinary } = this.#state;
    const locator = new Locator(text.bytes);
    for (const key of text.duplicates) {
      const entry = tree.parent(key);
      // A map that a repeated key hides has no path, and that key has a warning of its own.
      if (!tree.isWithin(entry) || !this.#nodes.exists(handles.idOf(tree.parent(entry)))) continue;
      const wasMoved = tree.holders.get(entry) !== 0;
      if (wasMoved && handles.children.namesakes(entry).length === 1) continue;
      const offset = tree.index.start(key) - this.#textOffset;
      yield {
        code: 'DuplicateKey',
        message: `The key ${quoteForMessage(tree.key(entry))} is repeated; only its last value counts`,
        path: this.#nodes.path(handles.idOf(entry)),
        ...(isBinary ? NOWHERE : { ...locator.locate(offset), offset }),
      };
    }
  }

  *#ofNoBreakSpaces(): Generator<DocumentWarning> {
    const { tree, handles, text } = this.#state;
    if (!this.#noBreakSpaces.has(text)) this.#noBreakSpaces.set(text, this.#findWordsWithNoBreakSpace());
    for (const [word, position] of this.#noBreakSpaces.get(text)!) {
      const node = tree.owners.get(word) || word;
      const id = handles.idOf(tree.isKey(node) ? tree.parent(node) : node);
      if (tree.body(node) !== word || !tree.isWithin(node) || !this.#nodes.exists(id)) continue;
      const message = `${quoteForMessage(tree.index.text(word))} holds a no-break space, which does not end a word: use a plain space, or quotes`;
      yield { code: 'NoBreakSpace', message, path: this.#nodes.path(id), ...position };
    }
  }

  #findWordsWithNoBreakSpace(): Map<Token, Position> {
    const { tree, text } = this.#state;
    const { index } = tree;
    const words = new Map<Token, Position>();
    const locator = new Locator(text.bytes);
    for (const offset of findNoBreakSpaces(text.bytes)) {
      const at = this.#textOffset + offset;
      const token =
        text.root + lastWhere(index.next(text.root) - text.root, (later) => index.start(text.root + later) <= at);
      const isInWord =
        index.type(token) === 'value' && !index.isQuoted(token) && index.start(token) <= at && at < index.end(token);
      if (isInWord && !words.has(token)) words.set(token, { ...locator.locate(offset), offset });
      if (words.size === MOST_NO_BREAK_SPACES) break;
    }
    return words;
  }

  /** Where the whole text starts in the bytes of its tokens. */
  get #textOffset(): number {
    const { tree, text } = this.#state;
    return text.root === ROOT ? 0 : tree.index.fragmentOffset(text.root);
  }
}
