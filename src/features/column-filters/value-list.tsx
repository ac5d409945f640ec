import { type ReactNode, type Ref, useEffect, useImperativeHandle, useMemo, useState } from 'react';
import { reasonOf } from '../../engine/status/strings.js';
import type { ColumnFilter, FilterValue } from '../../model/filters/column-filter.js';
import { MeasuredList } from '../../ui/measured-list.js';
import type { Operands } from './operands.js';
import type { FoundValues, ValueSource } from './value-source.js';

/** Gives the filter that a form stands for, or throws what to tell the user. */
export type FormReader = () => ColumnFilter | null | Promise<ColumnFilter | null>;

/** The values that are ticked, or with `notIn`, those that are not. Values that come later count as unlisted. */
export interface Ticks {
  readonly op: 'in' | 'notIn';
  readonly values: ReadonlySet<FilterValue>;
}

interface Props {
  reader: Ref<FormReader>;
  source: ValueSource;
  operands: Operands;
  initial: Ticks;
  locale: string | undefined;
  loading: string;
}

/** The measured list stores a few numbers for each line. A search still reaches the rest. */
const MOST_LISTED = 200_000;

/** A searchable checklist of a column's values. Searching and applying, with no tick changed, keeps what was found. */
export function ValueList({ reader, source, operands, initial, locale, loading }: Props): ReactNode {
  const { strings } = operands;
  const [search, setSearch] = useState('');
  const [ticks, setTicks] = useState(initial);
  const [isTouched, setTouched] = useState(false);
  const [found, setFound] = useState<FoundValues & { search: string; failure?: string }>();
  useEffect(() => {
    const stop = new AbortController();
    source(search, stop.signal)
      .catch((error: unknown) => ({ values: [], hasMore: false, failure: reasonOf(error) }))
      .then((result) => stop.signal.aborted || setFound({ ...result, search }), reportError);
    return () => stop.abort();
  }, [source, search]);

  useImperativeHandle(reader, () => async () => {
    let filter = { op: ticks.op, values: [...ticks.values] };
    if (search && !isTouched) {
      const result = found?.search === search ? found : await source(search, new AbortController().signal);
      if (result.hasMore) throw new RangeError(strings.searchTooWide);
      filter = { op: 'in', values: result.values.map(({ value }) => value) };
    }
    if (filter.op === 'in' && filter.values.length === 0) throw new RangeError(strings.tickValue);
    return filter.values.length > 0 ? filter : null;
  });

  const values = useMemo(() => found?.values ?? [], [found]);
  const all = useMemo(() => {
    const ticked = values.reduce((count, { value }) => count + Number(isTicked(ticks, value)), 0);
    return ticked === values.length || (ticked > 0 && 'mixed');
  }, [values, ticks]);
  // The first line stands for all the others.
  const toggle = (line: number): void => {
    const entries = line === 0 ? values : [values[line - 1]!];
    const ticksThem = line === 0 ? all !== true : !isTicked(ticks, entries[0]!.value);
    const listed = new Set(ticks.values);
    for (const { value } of entries) listed[ticksThem === (ticks.op === 'in') ? 'add' : 'delete'](value);
    const isEverything = line === 0 && !found?.search;
    setTicks(isEverything ? { op: ticksThem ? 'notIn' : 'in', values: new Set() } : { op: ticks.op, values: listed });
    setTouched(true);
  };
  const renderLine = (line: number): ReactNode => {
    const entry = values[line - 1];
    if (!entry) return found?.search ? strings.allFound : strings.all;
    return (
      <>
        <bdi>{operands.show(entry.value, entry.stored)}</bdi>{' '}
        <span className="wxv-filter-count">{entry.count.toLocaleString(locale)}</span>
      </>
    );
  };
  const hasMore = !!found?.hasMore || values.length > MOST_LISTED;
  const status = !found ? loading : values.length === 0 ? strings.noValues : hasMore && strings.moreValues;
  return (
    <>
      <input
        className="wxu-input"
        type="search"
        aria-label={strings.search}
        placeholder={strings.search}
        value={search}
        data-autofocus
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="wxv-filter-values" aria-busy={found?.search !== search}>
        {values.length > 0 && (
          <MeasuredList
            key={found?.search}
            label={strings.byValues}
            count={Math.min(values.length, MOST_LISTED) + 1}
            isChecked={(line) => (line === 0 ? all : isTicked(ticks, values[line - 1]!.value))}
            onActivate={toggle}
            renderItem={renderLine}
          />
        )}
        <p className="wxu-muted" role="status">
          {found?.failure ?? status}
        </p>
      </div>
    </>
  );
}

function isTicked({ op, values }: Ticks, value: FilterValue): boolean {
  return values.has(value) === (op === 'in');
}
