import { type ReactNode, useRef } from 'react';
import { isComposing } from '../../base/keys.js';
import { hasGridFocus } from '../../controls/dom/targets.js';
import { listen } from '../../controls/listen.js';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import type { RangeContext } from './context.js';
import { startTyping } from './typing.js';

/**
 * Input methods and dead keys work only in a field. This one lies unseen in the cursor's cell, if that is editable, and
 * holds the grid's focus. It shows a composition, and hands the finished text to the cell's editor.
 */
export function CompositionField<Item>({ context }: { context: RangeContext<Item> }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    // On a touch screen, a field with the focus would bring up the keyboard at every tap.
    const isTouch = 'matchMedia' in globalThis && matchMedia('(pointer: coarse)').matches;
    if (isTouch) return undefined;
    const stops = [forwardText(context, field.current!), holdFocus(field.current!)];
    return () => stops.forEach((stop) => stop());
  }, [context]);
  return (
    <input
      ref={field}
      className="wxv-input wxv-composition"
      data-focus-proxy
      tabIndex={-1}
      aria-label={context.strings().typeToEdit}
      autoComplete="off"
      spellCheck={false}
      placeholder=" "
    />
  );
}

/** Takes the focus whenever the grid has it. Returns a function that gives it back. */
function holdFocus(field: HTMLInputElement): () => void {
  const scroller = field.closest<HTMLElement>('.wxv-scroller')!;
  let isGivingBack = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const take = (): void => {
    if (isGivingBack || !hasGridFocus(scroller)) return;
    // A screen reader goes on to present the cell, and not the field.
    field.setAttribute('aria-controls', field.closest('.wxv-row')!.id);
    field.setAttribute('aria-activedescendant', field.closest('.wxv-cell')!.id);
    field.focus({ preventScroll: true });
  };
  const giveBack = (): void => {
    isGivingBack = true;
    if (hasGridFocus(scroller)) scroller.focus({ preventScroll: true });
    isGivingBack = false;
  };
  take();
  const stops = [
    // Chromium starts no drag of a row from a press whose focus was sent elsewhere at once.
    listen(scroller, { focus: () => (scroller.matches(':active') ? (timer = setTimeout(take)) : take()) }),
    // Tab has to start from the grid, or Shift+Tab would arrive there and come back.
    listen(field, { keydown: (event) => event.key === 'Tab' && !isComposing(event) && giveBack() }),
  ];
  return () => {
    clearTimeout(timer);
    stops.forEach((stop) => stop());
    giveBack();
  };
}

function forwardText<Item>(context: RangeContext<Item>, field: HTMLInputElement): () => void {
  const { run, viewport, cursor } = context.host;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const forward = (): void => {
    const text = field.value;
    if (text === '') return;
    field.value = '';
    run(() => startTyping(context, text));
  };
  // A moment later, because in Korean the next syllable's composition begins with the key that ends this one's.
  const forwardSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(forward);
  };
  const stopListening = listen(field, {
    compositionstart: () => {
      clearTimeout(timer);
      run(() => {
        viewport.reveal(cursor.address);
        viewport.revealColumn(cursor.columnId);
      });
    },
    compositionend: forwardSoon,
    input: (event) => event.isComposing || forwardSoon(),
    keydown: (event) => {
      const addsToText = field.value !== '' && event.key.length === 1;
      if (isComposing(event) || addsToText) event.stopPropagation();
      else forward();
    },
  });
  const stopWatching = listen(field.ownerDocument, { pointerdown: forward }, { capture: true });
  return () => {
    clearTimeout(timer);
    stopListening();
    stopWatching();
  };
}
