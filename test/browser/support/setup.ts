import { cleanup, configure } from '@testing-library/react/pure';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import 'wexview/style.css';

configure({ reactStrictMode: true });

let complaints = [];

/** Returns what has been logged so far and forgives it, for a test of something that is meant to warn. */
globalThis.takeConsoleComplaints = () => complaints.splice(0);

beforeEach(() => {
  complaints = [];
  for (const level of ['warn', 'error']) {
    vi.spyOn(console, level).mockImplementation((...parts) => complaints.push(parts.map(String).join(' ')));
  }
});

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  expect(complaints, 'console warnings and errors').toEqual([]);
});
