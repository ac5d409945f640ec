import type { ReactNode } from 'react';
import { CommandField } from './command-field.js';
import type { Status } from './page.js';
import { formatCount } from './wording.js';

interface GoToRowProps {
  getCount: () => number;
  /** Gets an index from 0, where the user counts from 1. */
  onGo: (index: number) => void;
  onRefuse: (status: Status) => void;
}

export function GoToRow({ getCount, onGo, onRefuse }: GoToRowProps): ReactNode {
  function go(text: string): void {
    const digits = text.replace(/[\s,]/g, '');
    const row = /^\d+$/.test(digits) ? Number(digits) : 0;
    if (row >= 1 && row <= getCount()) onGo(row - 1);
    else onRefuse({ failure: `There is no row “${text}” among the ${formatCount(getCount())} shown.` });
  }
  return <CommandField label="Row number" action="Go" inputMode="numeric" onSubmit={go} />;
}
