import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, WexprDocument } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { readFile } from '../../../src/editor/features/files/read-file.js';
import { writeFile } from '../../../src/editor/features/files/write-file.js';
import { jsonToWexpr } from '../../../src/wexpr/json/json-reader.js';

const read = (json) => runToEnd(jsonToWexpr(json));
const toJson = async (doc) => (await writeFile(doc, 'a.json', { format: 'json' })).file.text();
const texts = fc
  .jsonValue({ stringUnit: 'binary' })
  .chain((value) => fc.constantFrom(0, 2, '\t').map((indent) => JSON.stringify(value, null, indent)));
const succeeds = (attempt) => {
  try {
    attempt();
    return true;
  } catch (error) {
    expect(['SyntaxError', 'WexprError']).toContain(error.name);
    return false;
  }
};

describe('JSON', () => {
  it('comes back from a trip through Wexpr as it was', () =>
    fc.assert(
      fc.asyncProperty(texts, async (text) => {
        expect(await toJson(WexprDocument.open(read(text)))).toBe(`${JSON.stringify(JSON.parse(text), null, 2)}\n`);
      }),
      { seed: 1, numRuns: 300 },
    ));

  it('is refused, when damaged, exactly where JSON.parse refuses it, but for trailing commas and JSON Lines', () => {
    const plain = fc.jsonValue().map((value) => JSON.stringify(value));
    fc.assert(
      fc.property(plain, fc.nat(), fc.constantFrom('', ...',:[]{}"\\0-.e\n x'), fc.nat(1), (text, at, patch, cut) => {
        const damaged = text.slice(0, at % text.length) + patch + text.slice((at % text.length) + cut);
        const strict = damaged.replace(/("(?:[^"\\]|\\.)*")|(?<![[{,]),(?=\s*[\]}])/g, '$1');
        const isLines = succeeds(() => strict.split('\n').map((line) => JSON.parse(line)));
        expect(succeeds(() => read(damaged))).toBe(isLines || succeeds(() => JSON.parse(strict)));
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  it('keeps digits, the order of keys, and the difference between a string and a literal', async () => {
    const doc = WexprDocument.open(
      read('{"9":12345678901234567890123,"1":1.50,"n":"null","s":"7","z":null,"e":1E400}'),
    );
    expect((await toJson(doc)).replace(/\s/g, '')).toBe(
      '{"9":12345678901234567890123,"1":1.50,"n":"null","s":"7","z":null,"e":1E400}',
    );
  });

  it('is written from Wexpr with text as text, references spelled out and binary data as base64', async () => {
    const doc = WexprDocument.open('#(007 +1 1. [a] 5 *[a] <aGk=> "a\\tb")');
    expect(JSON.parse(await toJson(doc))).toEqual(['007', '+1', '1.', 5, 5, 'aGk=', 'a\tb']);
  });

  it.each([
    ['{"a": 1,\n,}', 'JSON needs a key in double quotes here, not "," (line 2, column 1)'],
    ['[1, NaN]', 'JSON needs a value here, not "NaN" (line 1, column 5)'],
    ['[1', 'but the text ends'],
    ['{} {}', 'JSON needs the end of the text here'],
    ['["\\ud800"]', 'half of a surrogate pair'],
    ['['.repeat(5000), 'nested more than 1000 deep'],
  ])('names the cause and place of a fault (%#)', (json, message) => expect(() => read(json)).toThrow(message));

  it.each([
    ['a byte-order mark', Buffer.from('\ufeff{"a":"é"}')],
    ['UTF-16', Buffer.from('\ufeff{"a":"é"}', 'utf16le')],
  ])('is recognised by content, with %s', async (_, bytes) => {
    const { document, wasJson } = await readFile(new File([bytes], 'data.txt'), {});
    expect([wasJson, parse(document.save())]).toEqual([true, { a: 'é' }]);
  });
});

describe('writing a file in slices', () => {
  it('starts again after an edit, and so holds one whole revision', async () => {
    const entries = Array.from({ length: 300_000 }, (_, index) => `\tv${index} ; note\n`);
    const doc = WexprDocument.open(`#(\n${entries.join('')})`);
    doc.edits.reorder(doc.nodes.root, doc.nodes.children(doc.nodes.root).reverse());
    const writing = writeFile(doc, 'a.wexpr');
    doc.remove([0]);
    const { file, revision } = await writing;
    expect(revision).toBe(doc.revision);
    expect((await file.text()) === `#(\n${entries.reverse().slice(1).join('')})`).toBe(true);
  });
});
