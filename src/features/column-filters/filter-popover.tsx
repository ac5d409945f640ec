import { type ReactNode, useRef, useState } from 'react';
import type { Column } from '../../engine/columns/column.js';
import { reasonOf } from '../../engine/status/strings.js';
import type { ColumnFilter } from '../../model/filters/column-filter.js';
import { filterValueReader } from '../../model/filters/filter-value.js';
import { Button } from '../../ui/form.js';
import { Popover } from '../../ui/popover.js';
import { ConditionList } from './condition-list.js';
import { describe, toConditions } from './conditions.js';
import type { FiltersContext } from './context.js';
import { Operands } from './operands.js';
import { type FormReader, type Ticks, ValueList } from './value-list.js';
import { valueSource } from './value-source.js';

interface Props<Item> {
  context: FiltersContext<Item>;
  column: Column<Item>;
  anchor: HTMLElement;
}

/** Edits a draft of one column's filter, which Apply or Enter puts into effect. */
export function FilterPopover<Item>({ context, column, anchor }: Props<Item>): ReactNode {
  const { host, filters, store } = context;
  const { id, spec, renderer } = column;
  const [filter] = useState(() => filters.get(id));
  const [operands] = useState(() => new Operands(renderer, store.getState().strings));
  const [source] = useState(() => valueSource(host, column, operands, filter));
  const { kind, strings } = operands;
  const conditions = filter ? toConditions(filter, operands) : undefined;
  const [ticks] = useState((): Ticks | undefined => {
    if (!filter || !('values' in filter)) return undefined;
    return { op: filter.op, values: new Set(filter.values.map(filterValueReader(renderer.notation))) };
  });
  const [wantsValues, setWantsValues] = useState(
    !!ticks || kind === 'boolean' || (!filter && context.prefersValues(id)),
  );
  const listed = wantsValues ? source : undefined;
  const [problem, setProblem] = useState('');
  const reader = useRef<FormReader>(null);

  const close = (): void => store.setState({ popover: null });
  const finish = (next: ColumnFilter | null): void => {
    // A search may end after the user has cancelled.
    if (!reader.current) return;
    close();
    context.set(id, next);
  };
  const read = async (): Promise<ColumnFilter | null> => reader.current!();
  const apply = (): void => void read().then(finish, (error: unknown) => setProblem(reasonOf(error)));
  const modeButton = (isValues: boolean, label: string): ReactNode => (
    <Button aria-pressed={wantsValues === isValues} onClick={() => setWantsValues(isValues)}>
      {label}
    </Button>
  );
  return (
    <Popover label={strings.filterOf(spec.title)} anchor={anchor} onSubmit={apply} onClose={close}>
      <div className="wxv-filter-form" onChange={() => setProblem('')} onClickCapture={() => setProblem('')}>
        {source && kind !== 'boolean' && (
          <div className="wxv-filter-modes">
            {modeButton(false, strings.byCondition)}
            {modeButton(true, strings.byValues)}
          </div>
        )}
        {filter && !(listed ? ticks : conditions) && (
          <p className="wxu-muted">{`${spec.title} ${describe(filter, operands)}`}</p>
        )}
        {listed ? (
          <ValueList
            {...{ reader, operands }}
            source={listed}
            initial={ticks ?? { op: 'notIn', values: new Set() }}
            locale={host.locale()}
            loading={host.strings().loading}
          />
        ) : (
          <ConditionList {...{ reader, operands }} initial={conditions} />
        )}
      </div>
      {problem && (
        <p className="wxu-error" role="alert">
          {problem}
        </p>
      )}
      <div className="wxu-actions">
        <Button disabled={!filter} onClick={() => finish(null)}>
          {strings.clear}
        </Button>
        <Button kind="primary" onClick={apply}>
          {strings.apply}
        </Button>
      </div>
    </Popover>
  );
}
