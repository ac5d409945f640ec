import { type ReactNode, useState } from 'react';
import { foldText } from '../../base/fold.js';
import type { Column } from '../../engine/columns/column.js';
import type { Parts } from '../../engine/parts.js';
import { Button } from '../../ui/form.js';
import { MeasuredList } from '../../ui/measured-list.js';
import { Popover } from '../../ui/popover.js';
import type { Anchor } from '../../ui/use-popup.js';
import { canHide, hide } from './header-entries.js';
import type { ColumnMenuStrings } from './strings.js';

interface Props<Item> {
  parts: Parts<Item, 'columns' | 'cursor' | 'run'>;
  /** Those that the user may show and hide. */
  choosable: readonly Column<Item>[];
  strings: ColumnMenuStrings;
  anchor: Anchor;
  onClose: () => void;
}

/** A searchable checklist of the columns. Each change takes effect at once. */
export function ColumnChooser<Item>({ parts, choosable, strings, anchor, onClose }: Props<Item>): ReactNode {
  const { columns, run } = parts;
  const [search, setSearch] = useState('');
  const [isRefused, setRefused] = useState(false);
  const nameOf = ({ id, spec }: Column<Item>): string => spec.title || id;
  const found = choosable.filter((column) => foldText(nameOf(column)).includes(foldText(search)));

  const show = ({ id }: Column<Item>): void => columns.choose(id, { hidden: false });
  const toggle = (column: Column<Item>): void => {
    setRefused(!column.hidden && !canHide(parts));
    if (column.hidden) show(column);
    else if (canHide(parts)) hide(parts, column.id);
  };
  // A locked column stays shown or hidden as it is.
  const reset = (): void =>
    columns.restore(
      columns.given.map(({ id }) =>
        choosable.some((column) => column.id === id) ? { id } : { id, hidden: columns.choicesOf(id).hidden },
      ),
    );
  return (
    <Popover label={strings.columns} anchor={anchor} onClose={onClose}>
      <input
        className="wxu-input"
        type="search"
        aria-label={strings.search}
        placeholder={strings.search}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {found.length > 0 && (
        <MeasuredList
          key={search}
          label={strings.columns}
          count={found.length}
          isChecked={(at) => !found[at]!.hidden}
          onActivate={(at) => run(() => toggle(found[at]!))}
          renderItem={(at) => nameOf(found[at]!)}
        />
      )}
      {(found.length === 0 || isRefused) && (
        <p className="wxu-muted" role="alert">
          {found.length === 0 ? strings.noColumns : strings.lastColumn}
        </p>
      )}
      <div className="wxu-actions" onClick={() => setRefused(false)}>
        <Button onClick={() => run(() => found.filter(({ hidden }) => hidden).forEach(show))}>{strings.showAll}</Button>
        <Button onClick={() => run(reset)}>{strings.reset}</Button>
      </div>
    </Popover>
  );
}
