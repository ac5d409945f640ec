/** Safari sends the Enter that ends a composition just after it, marked only by this legacy code. */
const COMPOSING_KEY_CODE = 229;
const ASCII = /^[ -~]*$/;

/** Whether a key belongs to an input method, and so must not confirm or close anything. */
export function isComposing(event: KeyboardEvent): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else tells Safari's key apart
  return event.isComposing || event.keyCode === COMPOSING_KEY_CODE;
}

/** The key as a shortcut names it: a letter is Latin and in lower case, whatever the keyboard's alphabet. */
export function shortcutKey({ key, code }: KeyboardEvent): string {
  const latin = ASCII.test(key) ? key : code.replace(/^Key/, '');
  return latin.length === 1 ? latin.toLowerCase() : latin;
}

/** Whether shortcuts use Cmd, and Ctrl with a click is a right click. */
export function isApple(): boolean {
  return /Mac|iPhone|iPad/.test((globalThis as { navigator?: { platform: string } }).navigator?.platform ?? '');
}

/** Whether a press is a right click, which on a Mac includes Ctrl with the left button. */
export function isRightClick({ button, ctrlKey }: MouseEvent): boolean {
  return button === 2 || (button === 0 && ctrlKey && isApple());
}
