import { shortcutKey } from '../../base/keys.js';

/** A key as the controls think of it. */
export interface KeyPress {
  /** `KeyboardEvent.key`, with left and right swapped in right-to-left text. With `ctrl`, a letter is Latin and in lower case. */
  readonly key: string;
  readonly shift: boolean;
  /** Ctrl, or Cmd on a Mac. */
  readonly ctrl: boolean;
  /** Not AltGr, which only makes characters. */
  readonly alt: boolean;
  readonly time: number;
}

const MIRRORED = new Map([
  ['ArrowLeft', 'ArrowRight'],
  ['ArrowRight', 'ArrowLeft'],
]);

export function toKeyPress(event: KeyboardEvent, isRightToLeft: boolean): KeyPress {
  const isAltGraph = event.getModifierState('AltGraph');
  const ctrl = (event.ctrlKey || event.metaKey) && !isAltGraph;
  const named = ctrl ? shortcutKey(event) : event.key;
  const key = (isRightToLeft && MIRRORED.get(named)) || named;
  return { key, shift: event.shiftKey, ctrl, alt: event.altKey && !isAltGraph, time: event.timeStamp };
}
