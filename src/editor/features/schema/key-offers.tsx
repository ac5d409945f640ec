import type { ReactNode } from 'react';
import { visibleKey } from '../../../documents/wexpr/preview.js';
import { MeasuredList } from '../../../ui/measured-list.js';
import { Popover } from '../../../ui/popover.js';
import type { KeyHint } from '../../../wexpr/internal.js';
import type { KeyChoice } from '../../edits/inserting.js';
import type { DialogHost } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';

interface Options extends DialogHost {
  readonly session: Session;
}

const OFFER_HEIGHT = 46;

/** Offers the keys that a map lacks, the required ones first. Returns `undefined` if there are none. */
export function chooseKey(options: Options, hints: readonly KeyHint[]): Promise<KeyChoice | undefined> | undefined {
  const { session, overlays, strings } = options;
  if (hints.length === 0) return undefined;
  const offers = hints.toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired));
  const renderOffer = (index: number): ReactNode => {
    const offer = offers[index];
    if (!offer) return strings.otherKey;
    return (
      <div>
        <bdi>{visibleKey(offer.key)}</bdi> {offer.isRequired && <span className="wxe-size">{strings.requiredKey}</span>}{' '}
        {offer.description && <small>{offer.description}</small>}
      </div>
    );
  };
  const anchor = session.pane.cursorPoint();
  return overlays.show<KeyChoice>((close) => (
    <Popover label={strings.keyToAdd} anchor={anchor} className="wxe-offers" onClose={close}>
      <MeasuredList
        label={strings.keyToAdd}
        // Any key can be added, since an invalid document can be edited too.
        count={offers.length + 1}
        estimatedHeight={OFFER_HEIGHT}
        renderItem={renderOffer}
        onActivate={(index) => close({ key: offers[index]?.key })}
        autoFocus
      />
    </Popover>
  ));
}
