import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { foldText } from '../../../base/fold.js';
import { isComposing } from '../../../base/keys.js';
import { visibleKey } from '../../../documents/wexpr/preview.js';
import { MeasuredList } from '../../../ui/measured-list.js';
import { Popover } from '../../../ui/popover.js';
import type { Anchor } from '../../../ui/use-popup.js';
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
  const anchor = session.pane.cursorPoint();
  return overlays.show<KeyChoice>((close) => <KeyOffers {...{ offers, anchor, strings, close }} />);
}

interface Props extends Pick<DialogHost, 'strings'> {
  readonly offers: readonly KeyHint[];
  readonly anchor: Anchor;
  readonly close: (choice?: KeyChoice) => void;
}

/** Enter in the field adds exactly the key that was typed, or if none was, the first offer. */
function KeyOffers({ offers, anchor, strings, close }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const found = offers.filter(({ key }) => foldText(key).includes(foldText(typed)));
  const renderOffer = (index: number): ReactNode => {
    const offer = found[index];
    if (!offer) return strings.otherKey;
    return (
      <div>
        <bdi>{visibleKey(offer.key)}</bdi> {offer.isRequired && <span className="wxe-size">{strings.requiredKey}</span>}{' '}
        {offer.description && <small>{offer.description}</small>}
      </div>
    );
  };
  const goToList = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.key !== 'ArrowDown' || isComposing(event.nativeEvent)) return;
    event.preventDefault();
    (event.currentTarget.nextElementSibling as HTMLElement).focus();
  };
  return (
    <Popover
      label={strings.keyToAdd}
      anchor={anchor}
      className="wxe-offers"
      onClose={close}
      onSubmit={() => close({ key: typed || offers[0]!.key })}
    >
      <input
        className="wxu-input"
        aria-label={strings.keyToAdd}
        placeholder={offers[0]!.key}
        autoComplete="off"
        spellCheck={false}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={goToList}
      />
      <MeasuredList
        key={typed}
        label={strings.keyToAdd}
        // Any key can be added, since an invalid document can be edited too.
        count={found.length + 1}
        estimatedHeight={OFFER_HEIGHT}
        renderItem={renderOffer}
        onActivate={(index) => close({ key: found[index]?.key })}
      />
    </Popover>
  );
}
