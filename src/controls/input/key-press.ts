/** A key as the controls think of it. */
export interface KeyPress {
  /** `KeyboardEvent.key`, with left and right swapped in right-to-left text. Shortcuts get Latin letters in any alphabet. */
  readonly key: string;
  readonly shift: boolean;
  /** Ctrl, or Cmd on a Mac. */
  readonly ctrl: boolean;
  readonly time: number;
}

const IS_ASCII = /^[ -~]*$/;
const MIRRORED = new Map([
  ['ArrowLeft', 'ArrowRight'],
  ['ArrowRight', 'ArrowLeft'],
]);

/** `null` for keys with Alt, which belong to the browser and the application. AltGr only makes characters. */
export function toKeyPress(event: KeyboardEvent, isRightToLeft: boolean): KeyPress | null {
  const isAltGraph = event.getModifierState('AltGraph');
  if (event.altKey && !isAltGraph) return null;
  const ctrl = (event.ctrlKey || event.metaKey) && !isAltGraph;
  const key = ctrl && !IS_ASCII.test(event.key) ? event.code.replace(/^Key/, '') : event.key;
  return { key: (isRightToLeft && MIRRORED.get(key)) || key, shift: event.shiftKey, ctrl, time: event.timeStamp };
}
