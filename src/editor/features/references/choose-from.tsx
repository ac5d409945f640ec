import type { ReactNode } from 'react';
import { MeasuredList } from '../../../ui/measured-list.js';
import { Popover } from '../../../ui/popover.js';
import type { Overlays } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';

/** Offers a list beside the row with the cursor. Resolves to `undefined` if the user cancels. */
export function chooseFrom<Choice>(
  { session, overlays }: { readonly session: Session; readonly overlays: Overlays },
  title: string,
  choices: readonly Choice[],
  describe: (choice: Choice) => { readonly label: string; readonly detail?: string },
): Promise<Choice | undefined> {
  const anchor = session.pane.cursorPoint();
  const renderChoice = (index: number): ReactNode => {
    const { label, detail } = describe(choices[index]!);
    return (
      <div>
        <bdi>{label}</bdi> {detail && <small>{detail}</small>}
      </div>
    );
  };
  return overlays.show<Choice>((close) => (
    <Popover label={title} anchor={anchor} className="wxe-offers" onClose={close}>
      <strong>{title}</strong>
      <MeasuredList
        label={title}
        count={choices.length}
        renderItem={renderChoice}
        onActivate={(index) => close(choices[index])}
        autoFocus
      />
    </Popover>
  ));
}
