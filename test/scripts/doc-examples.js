import { readFileSync } from 'node:fs';

/** The TypeScript blocks of a Markdown file, each with the line that it starts on. */
export function examplesIn(path) {
  const text = readFileSync(path, 'utf8');
  return Array.from(text.matchAll(/^```(tsx?)\n(.*?)^```/gms), ({ 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split('\n').length + 1,
  }));
}
