import { type ReactNode, useState } from 'react';

interface CommandFieldProps {
  label: string;
  /** The text of its button. */
  action: string;
  inputMode?: 'numeric';
  onSubmit: (text: string) => void;
}

/** A field joined to a button, which Enter also presses. */
export function CommandField({ label, action, inputMode, onSubmit }: CommandFieldProps): ReactNode {
  const [text, setText] = useState('');
  return (
    <form
      className="joined"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(text);
      }}
    >
      <input
        className="field"
        required
        inputMode={inputMode}
        aria-label={label}
        placeholder={label}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <button className="button">{action}</button>
    </form>
  );
}
