declare const process: { env: { NODE_ENV?: string } };

/** The stylesheet's `contain-intrinsic-height`. */
const DEFAULT_HEIGHT = 400;
const warned = new WeakSet<Element>();

function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production';
  } catch {
    // No bundler has replaced it.
    return false;
  }
}

/** In development, says once for each control that it has fallen back on its default height. */
export function warnOfMissingHeight(root: HTMLElement): void {
  if (!isDevelopment() || warned.has(root) || root.clientHeight !== DEFAULT_HEIGHT) return;
  const { containIntrinsicHeight } = root.style;
  root.style.containIntrinsicHeight = '0px';
  const dependsOnDefault = root.offsetHeight < DEFAULT_HEIGHT;
  root.style.containIntrinsicHeight = containIntrinsicHeight;
  if (!dependsOnDefault) return;
  warned.add(root);
  console.warn(
    `wexview: a control has no height, so it is ${DEFAULT_HEIGHT} px tall. Give it one, as in style={{ height: 600 }}; a percentage needs a parent that has a height.`,
  );
}
