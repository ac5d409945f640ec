/** The system clipboard, for commands that have no clipboard event. A refusal throws an error with the given message. */
export class SystemClipboard {
  readonly #refusal: string;

  constructor(refusal: string) {
    this.#refusal = refusal;
  }

  read(): Promise<string> {
    return this.#access((clipboard) => clipboard.readText());
  }

  write(text: string): Promise<void> {
    return this.#access((clipboard) => clipboard.writeText(text));
  }

  async #access<Result>(operation: (clipboard: Clipboard) => Promise<Result>): Promise<Result> {
    try {
      return await operation(navigator.clipboard);
    } catch (cause) {
      throw new Error(this.#refusal, { cause });
    }
  }
}
