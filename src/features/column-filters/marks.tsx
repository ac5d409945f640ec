import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Column } from '../../engine/columns/column.js';
import { HeaderButton } from '../../ui/header-button.js';
import { describe } from './conditions.js';
import { filterIn, type FiltersContext } from './context.js';
import { Operands } from './operands.js';

// What tells the user that rows are filtered, and by what.

const FUNNEL = 'M1.5 3h13v1.6h-13zM4 7.2h8v1.6H4zm2.4 4.2h3.2V13H6.4z';

interface Props<Item> {
  context: FiltersContext<Item>;
}

export function FilterButton<Item>({ context, column }: Props<Item> & { column: Column<Item> }): ReactNode {
  const frame = useStore(context.store);
  const { strings, offered, popover } = frame;
  const { id, spec, renderer } = column;
  const filter = filterIn(frame, id);
  if (!filter && !offered.includes(id)) return null;
  const condition = filter && describe(filter, new Operands(renderer, strings));
  return (
    <>
      {condition && <span className="wxv-unseen">{strings.filtered(condition)}</span>}
      <HeaderButton
        name="filter"
        title={strings.filterOf(spec.title)}
        icon={FUNNEL}
        isActive={!!filter}
        isOpen={popover?.id === id}
        onPress={() => context.open(id)}
      />
    </>
  );
}

/** A strip below the rows that names every filter, those of hidden columns too, and clears one or all. */
export function FilterSummary<Item>({ context }: Props<Item>): ReactNode {
  const { applied, columns, strings } = useStore(context.store);
  const leaveFor = (command: () => void) => (): void => {
    context.host.scroller()?.focus({ preventScroll: true });
    command();
  };
  return (
    <div className="wxv-filter-summary" role="group" aria-label={strings.summary}>
      <ul>
        {applied.map(({ filter, column: { id } }) => {
          const column = columns.find((other) => other.id === id);
          if (!column) return null;
          const { title } = column.spec;
          const condition = describe(filter, new Operands(column.renderer, strings));
          return (
            <li key={id}>
              <span title={condition} dir="auto">
                <b>{column.hidden ? strings.hiddenColumn(title) : title}</b> {condition}
              </span>
              <button type="button" aria-label={strings.clearOf(title)} onClick={leaveFor(() => context.set(id, null))}>
                ×
              </button>
            </li>
          );
        })}
      </ul>
      <button type="button" className="wxv-filter-link" onClick={leaveFor(context.clearAll)}>
        {strings.clearAll}
      </button>
    </div>
  );
}
