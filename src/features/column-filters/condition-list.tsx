import { Fragment, type ReactNode, type Ref, useImperativeHandle, useRef, useState } from 'react';
import { Button } from '../../ui/form.js';
import { attempt } from '../../variant/notation/notation.js';
import {
  type Condition,
  type Conditions,
  emptyCondition,
  nameOf,
  type Operator,
  operatorsFor,
  readCondition,
} from './conditions.js';
import { DayPicker } from './day-picker.js';
import type { Operands } from './operands.js';
import type { FormReader } from './value-list.js';

interface Props {
  reader: Ref<FormReader>;
  operands: Operands;
  initial: Conditions | undefined;
}

/** One condition, or several joined by "and" or by "or". */
export function ConditionList({ reader, operands, initial }: Props): ReactNode {
  const { kind, strings } = operands;
  const [join, setJoin] = useState(initial?.join ?? 'and');
  const [list, setList] = useState(initial?.list ?? [emptyCondition(kind)]);
  const adder = useRef<HTMLButtonElement>(null);
  useImperativeHandle(reader, () => () => {
    const filters = list.map((condition) => readCondition(condition, operands));
    return filters.length > 1 ? { op: join, filters } : filters[0]!;
  });
  const remove = (at: number): void => {
    adder.current?.focus();
    setList(list.toSpliced(at, 1));
  };
  return (
    <>
      {list.map((condition, at) => (
        <Fragment key={at}>
          {at > 0 && (
            <div className="wxu-row">
              <select
                className="wxu-input"
                aria-label={strings.join}
                value={join}
                onChange={(event) => setJoin(event.target.value as Conditions['join'])}
              >
                <option value="and">{strings.and}</option>
                <option value="or">{strings.or}</option>
              </select>
              <Button aria-label={strings.removeCondition} onClick={() => remove(at)}>
                ×
              </Button>
            </div>
          )}
          <Fields {...{ condition, operands }} onChange={(changed) => setList(list.with(at, changed))} />
        </Fragment>
      ))}
      <button
        ref={adder}
        type="button"
        className="wxv-filter-link"
        onClick={() => setList([...list, emptyCondition(kind)])}
      >
        {strings.addCondition}
      </button>
    </>
  );
}

interface FieldsProps {
  condition: Condition;
  operands: Operands;
  onChange: (condition: Condition) => void;
}

function Fields({ condition, operands, onChange }: FieldsProps): ReactNode {
  const { kind, strings, example } = operands;
  const { op } = condition;
  const field = (part: 'text' | 'end', label: string): ReactNode => {
    const set = (text: string): void => onChange({ ...condition, [part]: text });
    const input = (
      <input
        className="wxu-input"
        aria-label={label}
        placeholder={example || label}
        value={condition[part]}
        autoComplete="off"
        data-autofocus
        onChange={(event) => set(event.target.value)}
      />
    );
    if (kind !== 'date') return input;
    return (
      <span className="wxv-filter-day">
        {input}
        <DayPicker
          label={strings.calendarOf(label)}
          day={String(attempt(() => operands.fromInput(condition[part])) ?? '')}
          onPick={(day) => set(day && operands.toInput(day))}
        />
      </span>
    );
  };
  return (
    <>
      <select
        className="wxu-input"
        aria-label={strings.condition}
        value={op}
        onChange={(event) => onChange({ ...condition, op: event.target.value as Operator })}
      >
        {operatorsFor(kind).map((other) => (
          <option key={other} value={other}>
            {nameOf(other, operands)}
          </option>
        ))}
      </select>
      {op !== 'blank' && op !== 'notBlank' && (
        <div className="wxu-row">
          {field('text', op === 'between' ? strings.from : strings.value)}
          {op === 'between' && field('end', strings.to)}
        </div>
      )}
    </>
  );
}
