import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { runToEnd } from '../../../src/base/slices.js';
import { NO_LIMITS } from '../../../src/wexpr/limits.js';
import { RecordScanner } from '../../../src/wexpr/text/record-scanner.js';
import { Scanner } from '../../../src/wexpr/text/scanner.js';
import { HAS_COMMENTS, HAS_DUPLICATES, HAS_NAMES, ROOT, TokenIndex } from '../../../src/wexpr/text/token-index.js';
import { pick, type Choose } from './support/documents.js';
import { utf8 } from './support/helpers.js';
import { runs } from './support/runs.js';

const KEYS = ['a', 'b', 'id', 'qty', 'name', 'price', 'ordered', 'é', '"x y"', '"q\\""'];
const VALUES = ['1', '22', 'word', 'null', 'é😀', '""', '"a ) b"', 'x'.repeat(300)];
const GAPS = [' ', ' ', ' ', '  ', '\n\t\t', '\r\n'];
const ODDITIES = ['', 'z', ' k v', ' ; c\n', '[n]', ' *[n]', '<AQI>', '"\\n"', '#()', '@()', ' a 1', ...'"\\() \0'];

/** Rows of like records, now and then with something added or taken away. */
function randomRecords(choose: Choose): string {
  const gap = () => (choose(30) === 0 ? pick(choose, ['', ';c\n']) : pick(choose, GAPS));
  const fieldCount = choose(20) === 0 ? 70 : choose(4);
  const keys = Array.from({ length: fieldCount }, (_, at) => (at < 4 ? pick(choose, KEYS) : `k${at}`));
  const leads = keys.map((key, at) => (at === 0 ? pick(choose, ['', '\n']) : gap()) + key + gap());
  const closing = pick(choose, [')', '\n)']);
  const records = Array.from(
    { length: 36 + choose(10) },
    () => `@(${leads.map((lead) => lead + pick(choose, VALUES)).join('')}${closing}${pick(choose, ['', ' ', '\n'])}`,
  );
  for (let left = choose(3); left > 0; left--) {
    const at = records.length - 1 - choose(12);
    const characters = [...records[at]];
    characters.splice(choose(characters.length + 1), choose(2), pick(choose, ODDITIES));
    records[at] = characters.join('');
  }
  return `${pick(choose, ['#(', '#([n]x '])}${records.join('')}${pick(choose, [')', ')    ', ' last)', ''])}`;
}

/** All that an index says of a text, or the error. */
function describeScan(index: TokenIndex, records?: RecordScanner): string {
  const duplicates: number[] = [];
  const options = { limits: NO_LIMITS, records, onDuplicate: (key: number) => duplicates.push(key) };
  try {
    const root = runToEnd(new Scanner(index, index.source, options).scan());
    const tokens = Array.from({ length: index.next(ROOT) }, (_, at) => at + ROOT).map((token) => [
      [index.start(token), index.end(token), index.parent(token), index.next(token), index.count(token)],
      [HAS_COMMENTS, HAS_DUPLICATES, HAS_NAMES].filter((flag) => index.hasFlag(token, flag)),
      [index.namesStart(token), index.target(token)],
    ]);
    return JSON.stringify({ root, duplicates, tokens });
  } catch (error) {
    return String(error);
  }
}

it('rows of records are indexed, or refused, just as they are token by token', () => {
  let recordsTaken = 0;
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 0x7ffffffe }))), (seed) => {
    const bytes = utf8(randomRecords((bound) => (seed = (seed * 48271) % 0x7fffffff) % bound));
    const index = new TokenIndex(bytes);
    const addRecord = vi.spyOn(index, 'addRecord');
    expect(describeScan(index, new RecordScanner(index))).toBe(describeScan(new TokenIndex(bytes)));
    recordsTaken += addRecord.mock.calls.length;
  });
  fc.assert(property, runs(600));
  expect(recordsTaken).toBeGreaterThan(1000);
});
