/** A key as the controls think of it. */
export interface KeyPress {
  /** `KeyboardEvent.key`, with left and right swapped in right-to-left text. */
  readonly key: string;
  readonly shift: boolean;
  /** Ctrl, or Cmd on a Mac. */
  readonly ctrl: boolean;
  readonly time: number;
}

const MIRRORED = new Map([
  ['ArrowLeft', 'ArrowRight'],
  ['ArrowRight', 'ArrowLeft'],
]);

/** `null` for keys with Alt, which belong to the browser and the application. AltGr only makes characters. */
export function toKeyPress(event: KeyboardEvent, isRightToLeft: boolean): KeyPress | null {
  const isAltGraph = event.getModifierState('AltGraph');
  if (event.altKey && !isAltGraph) return null;
  const key = (isRightToLeft ? MIRRORED.get(event.key) : undefined) ?? event.key;
  return { key, shift: event.shiftKey, ctrl: (event.ctrlKey || event.metaKey) && !isAltGraph, time: event.timeStamp };
}
