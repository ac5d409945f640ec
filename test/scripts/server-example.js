// The PostgreSQL example of the manual, taken from the page itself so that what is tested is what readers copy.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { examplesIn } from './doc-examples.js';

const PAGE = 'docs/server-data.md';
const FOLDER = resolve('node_modules/.cache/examples');

/** The statements that make the table and its indexes. */
export function exampleStatements() {
  const [, text] = /^```sql\n(.*?)^```/ms.exec(readFileSync(PAGE, 'utf8'));
  return text.split(';').filter((statement) => statement.trim() !== '');
}

/** Writes the example that exports `name` to a file, and returns the file's path. */
export function exampleModule(name) {
  const { code, language } = examplesIn(PAGE).find((example) => example.code.includes(`export const ${name} `));
  const path = resolve(FOLDER, `${name}.${language}`);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path, code);
  return path;
}
