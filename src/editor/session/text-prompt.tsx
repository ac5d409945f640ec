import { type ChangeEvent, type FocusEvent, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { isComposing } from '../../base/keys.js';
import { Button } from '../../ui/form.js';
import { Popover } from '../../ui/popover.js';
import type { Anchor } from '../../ui/use-popup.js';
import type { DialogHost } from './overlays.js';

interface Prompt {
  readonly anchor: Anchor;
  readonly title: string;
  readonly hint: string;
  /** What is in the field at first. */
  readonly text: string;
  /** Shift+Enter then adds a line. */
  readonly isMultiline?: boolean;
  /** Throws why an answer will not do, which keeps the prompt open. */
  readonly check: (text: string) => unknown;
}

/** Asks for a text. Resolves to `undefined` if the user cancels. */
export function askText({ overlays, strings }: DialogHost, prompt: Prompt): Promise<string | undefined> {
  return overlays.show<string>((close) => <TextPrompt {...prompt} submitLabel={strings.ok} close={close} />);
}

function TextPrompt(props: Prompt & { submitLabel: string; close: (text?: string) => void }): ReactNode {
  const { anchor, title, hint, isMultiline, check, submitLabel, close } = props;
  const [text, setText] = useState(props.text);
  const [error, setError] = useState('');
  const noteId = useId();
  const submit = (): void => {
    try {
      check(text);
      close(text);
    } catch (refusal) {
      setError(refusal instanceof Error ? refusal.message : String(refusal));
    }
  };
  const submitOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || isComposing(event.nativeEvent)) return;
    event.preventDefault();
    submit();
  };
  type Field = HTMLInputElement | HTMLTextAreaElement;
  const field = {
    className: 'wxu-input',
    dir: 'auto',
    'aria-label': title,
    'aria-invalid': error !== '',
    'aria-describedby': noteId,
    spellCheck: false,
    value: text,
    onFocus: ({ target }: FocusEvent<Field>) => target.select(),
    onChange({ target }: ChangeEvent<Field>) {
      setText(target.value);
      setError('');
    },
  };
  return (
    <Popover label={title} anchor={anchor} className="wxe-prompt" onSubmit={submit} onClose={close}>
      <strong>{title}</strong>
      <div className="wxu-row">
        {isMultiline ? <textarea {...field} rows={3} onKeyDown={submitOnEnter} /> : <input {...field} />}
        <Button kind="primary" onClick={submit}>
          {submitLabel}
        </Button>
      </div>
      <p key={error} id={noteId} className={error ? 'wxu-error' : 'wxu-muted'} role={error ? 'alert' : undefined}>
        {error || hint}
      </p>
    </Popover>
  );
}
