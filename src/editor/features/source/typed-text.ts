import { type WexprDocument, WexprError } from '../../../wexpr/index.js';
import { applyPatch, mergeVersions, type Patch, patchBetween } from './patch.js';

/**
 * A document's text while someone types in it. `store` makes what has been typed one step of the document's history.
 * Text that is refused stays here, with undo steps of its own on top of the document's.
 */
export class TypedText {
  readonly #document: WexprDocument;
  /** The document's text that the typing started from. */
  #base: string;
  #baseRevision: number;
  #text: string;
  /** The text at the end of the last step. */
  #stepEnd: string;
  #stepsBack: Patch[] = [];
  /** They apply only while the document has this revision. */
  #stepsForward: { readonly revision: number; readonly patches: Patch[] } | undefined;
  #refusal: WexprError | 'conflict' | undefined;

  constructor(document: WexprDocument) {
    this.#document = document;
    this.#base = this.#text = this.#stepEnd = document.source.text;
    this.#baseRevision = document.revision;
  }

  get text(): string {
    return this.#text;
  }

  get isPending(): boolean {
    return this.#text !== this.#base;
  }

  /** Why the text was last refused: it does not parse, or the document was edited in the same place meanwhile. */
  get refusal(): WexprError | 'conflict' | undefined {
    return this.#refusal;
  }

  get canUndo(): boolean {
    return this.isPending || this.#stepsBack.length > 0 || this.#document.canUndo;
  }

  get canRedo(): boolean {
    return this.#patchesForward.length > 0 || (!this.isPending && this.#document.canRedo);
  }

  type(text: string): void {
    this.#text = text;
    this.#stepsForward = undefined;
  }

  /** Ends an undo step. Returns whether the document now has the text. */
  store(): boolean {
    this.followDocument();
    if (!this.isPending) this.#refusal = undefined;
    else if (this.#refusal !== 'conflict') this.#refusal = this.#replaceDocumentText();
    if (this.#text !== this.#stepEnd) this.#stepsBack.push(patchBetween(this.#text, this.#stepEnd));
    this.#stepEnd = this.#text;
    return !this.isPending;
  }

  /** Settles a conflict in favour of the typing. */
  overrule(): void {
    this.#refusal = undefined;
    this.store();
  }

  /** Goes back to the document's text, in a step that can be undone. */
  discard(): void {
    this.store();
    this.type(this.#base);
    this.store();
  }

  undo(): void {
    this.store();
    const patch = this.#stepsBack.pop();
    if (patch) {
      const earlier = applyPatch(this.#text, patch);
      const patches = [...this.#patchesForward, patchBetween(earlier, this.#text)];
      this.#stepsForward = { revision: this.#baseRevision, patches };
      this.#text = this.#stepEnd = earlier;
    } else {
      this.#document.undo();
    }
    this.store();
  }

  redo(): void {
    this.store();
    const patch = this.#patchesForward.pop();
    if (patch) this.#text = applyPatch(this.#text, patch);
    else if (!this.isPending) this.#document.redo();
    this.store();
  }

  /** Takes in the edits that others have made. Pending typing is kept, and never overwrites them unasked. */
  followDocument(): void {
    const { revision, source } = this.#document;
    if (revision === this.#baseRevision) return;
    if (!this.isPending || source.text === this.#text) {
      this.#startFrom(source.text);
      return;
    }
    const typed = this.#text;
    const merged = this.#refusal === 'conflict' ? undefined : mergeVersions(this.#base, typed, source.text);
    this.#startFrom(source.text);
    this.type(merged ?? typed);
    if (merged === undefined) this.#refusal = 'conflict';
  }

  get #patchesForward(): Patch[] {
    return this.#stepsForward?.revision === this.#baseRevision ? this.#stepsForward.patches : [];
  }

  #replaceDocumentText(): WexprError | undefined {
    const { source } = this.#document;
    try {
      source.replace(this.#text);
    } catch (error) {
      if (error instanceof WexprError) return error;
      throw error;
    }
    this.#startFrom(source.text);
    return undefined;
  }

  #startFrom(text: string): void {
    this.#base = this.#text = this.#stepEnd = text;
    this.#baseRevision = this.#document.revision;
    this.#stepsBack = [];
    this.#refusal = undefined;
  }
}
