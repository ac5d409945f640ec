import type { ViewState } from './view-state.js';

type Test = (value: unknown) => boolean;

const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isName: Test = (value) => isText(value) || isCount(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const shaped =
  (fields: Record<string, Test>): Test =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, test]) => test(Reflect.get(value, name)));

const PARTS: Record<string, Test> = {
  columns: listOf(
    shaped({
      id: isText,
      width: optional((width) => Number.isFinite(width)),
      hidden: optional(isFlag),
      pinned: optional((pin) => pin === null || pin === 'start' || pin === 'end'),
    }),
  ),
  sort: listOf(shaped({ column: isCount, ascending: isFlag, id: optional(isText) })),
  filter: isText,
  rows: listOf(
    shaped({
      parent: optional(isCount),
      name: optional(isName),
      selected: optional(listOf(isName)),
      selectedRows: optional(listOf(shaped({ 0: isCount, 1: isCount }))),
      current: optional(isName),
      top: optional(isName),
    }),
  ),
};

/** Stored state may be damaged or come from a later release. This throws before any of it is applied. */
export function checkViewState(state: unknown): asserts state is ViewState {
  const fields = (state ?? {}) as Record<string, unknown>;
  if (fields.version !== 1) {
    throw new TypeError(
      `This view state has version ${String(fields.version)}; this release of wexview reads version 1.`,
    );
  }
  const damaged = Object.keys(PARTS).find((part) => !optional(PARTS[part]!)(fields[part]));
  if (damaged) throw new TypeError(`The "${damaged}" part of this view state is not as saveViewState writes it.`);
}
