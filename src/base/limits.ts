/** The most input that a reader takes unless told otherwise: 1 GiB. */
export const DEFAULT_MAX_INPUT_BYTES = 2 ** 30;

/** How many containers may lie inside one another unless a reader is told otherwise. */
export const DEFAULT_MAX_DEPTH = 1000;
