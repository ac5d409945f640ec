import { type ReactNode, useId } from 'react';
import type { ListView } from 'wexview';

const VIEWS: readonly [ListView, string][] = [
  ['report', 'Report'],
  ['list', 'List'],
  ['icon', 'Icons'],
  ['smallIcon', 'Small icons'],
];

export function ViewSwitch({ view, onChange }: { view: ListView; onChange: (view: ListView) => void }): ReactNode {
  const name = useId();
  return (
    <div className="joined" role="radiogroup" aria-label="View">
      {VIEWS.map(([value, label]) => (
        <label key={value} className="button segment">
          <input type="radio" name={name} checked={value === view} onChange={() => onChange(value)} />
          {label}
        </label>
      ))}
    </div>
  );
}
