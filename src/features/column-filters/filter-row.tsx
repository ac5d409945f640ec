import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { isComposing } from '../../base/keys.js';
import { toKeyPress } from '../../controls/dom/key-press.js';
import { handleHeaderKey } from '../../controls/input/header-keys.js';
import { goToColumn } from '../../controls/input/movement-keys.js';
import type { Column } from '../../engine/columns/column.js';
import { reasonOf } from '../../engine/status/strings.js';
import type { ColumnFilter } from '../../model/filters/column-filter.js';
import { describe } from './conditions.js';
import { filterIn, type FiltersContext } from './context.js';
import { Operands } from './operands.js';
import { readShorthand, toShorthand } from './shorthand.js';

/** A pause in typing this long applies the filter. */
const PAUSE_MILLISECONDS = 300;

interface Props<Item> {
  context: FiltersContext<Item>;
  column: Column<Item>;
}

/** What was typed. It shows for as long as the column has the filter that it was typed over, or that it made. */
interface Draft {
  readonly text: string;
  readonly filter: ColumnFilter | null;
  readonly problem?: string;
}

/** A cell of the filter row. A filter that does not fit on a line is described, and edited in the popover. */
export function FilterField<Item>({ context, column }: Props<Item>): ReactNode {
  const { host, store, filters } = context;
  const { id, spec, renderer } = column;
  const strings = useStore(store, (frame) => frame.strings);
  const filter = useStore(store, (frame) => filterIn(frame, id));
  const isOffered = useStore(store, (frame) => frame.offered.includes(id));
  const takesFocus = useStore(store, (frame) => frame.fieldToFocus === id);
  const operands = useMemo(() => new Operands(renderer, strings), [renderer, strings]);
  const [draft, setDraft] = useState<Draft | null>(null);
  if (draft && draft.filter !== filter) setDraft(null);
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => {
    if (!takesFocus) return;
    input.current?.focus({ preventScroll: true });
    store.setState({ fieldToFocus: null });
  }, [store, takesFocus]);
  if (!isOffered) return null;

  const line = toShorthand(filter, operands);
  /** While the user is still typing, a problem only marks the field. */
  const apply = (text: string, isFinal: boolean): void => {
    clearTimeout(timer.current);
    try {
      const next = readShorthand(text, operands);
      if (JSON.stringify(next) !== JSON.stringify(filters.get(id))) context.set(id, next);
      setDraft(isFinal ? null : { text, filter: filters.get(id) });
    } catch (error) {
      setDraft({ text, filter: filters.get(id), problem: reasonOf(error) });
      if (isFinal) host.run(() => host.messages.warn(`${spec.title}: ${reasonOf(error)}`));
    }
  };
  const type = (text: string): void => {
    setDraft({ text, filter });
    clearTimeout(timer.current);
    timer.current = setTimeout(() => input.current && apply(text, false), PAUSE_MILLISECONDS);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event.nativeEvent)) return;
    const { key, ctrl, alt } = toKeyPress(event.nativeEvent, false);
    const opens = (key === 'Enter' && ctrl) || (key === 'ArrowDown' && alt);
    if (opens || (line === undefined && (key === 'Enter' || key === ' '))) context.open(id);
    else if (key === 'Enter') {
      if (draft) apply(draft.text, true);
    } else if (key === 'Escape' && draft?.problem) setDraft(null);
    else if (!host.run(() => leaveField(context, id, event))) return;
    event.preventDefault();
  };
  return (
    <input
      ref={input}
      className="wxu-input"
      tabIndex={-1}
      aria-label={strings.filterOf(spec.title)}
      aria-invalid={!!draft?.problem}
      title={draft?.problem}
      autoComplete="off"
      readOnly={line === undefined}
      value={draft?.text ?? line ?? (filter ? describe(filter, operands) : '')}
      onChange={(event) => type(event.target.value)}
      onClick={() => line === undefined && context.open(id)}
      onBlur={() => draft && apply(draft.text, true)}
      onKeyDown={onKeyDown}
    />
  );
}

/** Moves the focus to a column's field. Returns whether it has one. */
export function enterField<Item>({ host, store }: FiltersContext<Item>, id: string | null | undefined): boolean {
  if (!id || !store.getState().offered.includes(id)) return false;
  goToColumn(host, id, 'header');
  store.setState({ fieldToFocus: id });
  return true;
}

/** Tab goes along the row, Up and Escape to the title, and Down to the rows. Returns whether the key was one of those. */
function leaveField<Item>(context: FiltersContext<Item>, id: string, event: KeyboardEvent): boolean {
  const { host, store } = context;
  const { key, shiftKey } = event;
  if (key === 'Tab') {
    const ids = store.getState().offered.filter((other) => host.columns.byId(other));
    return enterField(context, ids[ids.indexOf(id) + (shiftKey ? -1 : 1)]);
  }
  if (key !== 'ArrowUp' && key !== 'ArrowDown' && key !== 'Escape') return false;
  host.scroller()?.focus({ preventScroll: true });
  goToColumn(host, id, 'header');
  if (key === 'ArrowDown' && host.tree.rowCount > 0) handleHeaderKey(host, toKeyPress(event.nativeEvent, false));
  return true;
}
