import { type ReactNode, useLayoutEffect, useState } from 'react';

const STORAGE_KEY = 'wexview-demo-theme';

// Storage throws where the browser blocks it. The choice then lasts as long as the page does.
function recall(): string {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? 'system';
  } catch {
    return 'system';
  }
}

function remember(theme: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // See above.
  }
}

/** Chooses the page's `color-scheme`, which is all that the controls need. */
export function ThemePicker(): ReactNode {
  const [theme, setTheme] = useState(recall);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  return (
    <select
      className="field"
      aria-label="Theme"
      value={theme}
      onChange={({ target }) => {
        setTheme(target.value);
        remember(target.value);
      }}
    >
      <option value="system">System</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
