import { expect, it } from 'vitest';
import { page } from 'vitest/browser';
import { frames } from '../support/page.js';
import { button, chord, mountEditor, press } from './support.js';

// A policy cannot be lifted, so this has a file, and with it a page, of its own. Scripts are left to the test runner.
const POLICY =
  "style-src 'self'; img-src 'self'; font-src 'none'; worker-src 'none'; require-trusted-types-for 'script'";

it('styles the source view and the changes under a strict Content Security Policy', async () => {
  const violations = [];
  document.addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective));
  document.head.append(
    Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content: POLICY }),
  );
  const layoutOf = (textBox) => getComputedStyle(textBox.element().parentElement).display;

  const { ref } = mountEditor();
  ref.current.goTo(['plan']);
  await button('Source').click();
  await expect.element(page.getByRole('textbox')).toBeVisible();
  expect(layoutOf(page.getByRole('textbox'))).toBe('flex');
  await press('"');
  await expect.element(button('Go to error')).toBeVisible();
  await chord('Alt', 'Shift', 'D');
  const changes = page.getByRole('dialog').getByRole('textbox');
  await expect.element(changes).toBeVisible();
  expect(layoutOf(changes)).toBe('flex');
  await frames(4);
  expect(violations).toEqual([]);

  // The policy is in force.
  document.head.append(Object.assign(document.createElement('style'), { textContent: 'p { color: red }' }));
  await expect.poll(() => violations).toEqual(['style-src-elem']);
});
