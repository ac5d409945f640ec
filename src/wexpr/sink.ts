export type ContainerType = 'array' | 'map';

/** The kinds of expression that a file can hold. */
export type NodeType = 'null' | 'value' | 'binaryData' | ContainerType;

/**
 * Receives an expression piece by piece, in document order; in a map, keys and values alternate.
 * Every conversion joins one producer (a tree, a binary file, a JavaScript value) to one sink.
 */
export interface Sink {
  null(): void;
  /** The span is UTF-8, and is only valid during the call. `hadQuotes` is given when the value comes from a text. */
  value(bytes: Uint8Array, start: number, end: number, hadQuotes?: boolean): void;
  /** A quicker way to give a value, which the sink may decline by returning false. */
  word?(text: string): boolean;
  /**
   * A quicker way to give entries of the open container, as JavaScript values. The sink takes as many as it likes from
   * `first` on, and returns the index of the first that is left. An array has no `keys`.
   */
  entries?(keys: readonly unknown[] | undefined, values: readonly unknown[], first: number): number;
  /** `token` is given when the data comes from a tree. */
  binaryData(bytes: Uint8Array, token?: number): void;
  open(type: ContainerType): void;
  close(): void;
  /** Absent where an expression that is not filled in is an error. */
  invalid?(): void;
}

export function isContainerType(type: string): type is ContainerType {
  return type === 'array' || type === 'map';
}
