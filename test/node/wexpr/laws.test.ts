import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Expression, parse, stringify, WexprDocument, WexprError } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { choices, chooser, ordered, pick, randomDocument, type Choose } from './support/documents.js';
import { randomAnnotation } from './support/annotations.js';
import { randomEdit, type Edit } from './support/edits.js';
import { modelOf, savedText, utf8 } from './support/helpers.js';
import { runs } from './support/runs.js';
import { Shadow } from './support/shadow.js';

function holds(count: number, law: (choose: Choose, log: (line: string) => void) => void) {
  const property = fc.property(fc.noShrink(fc.noBias(choices)), fc.context(), (numbers, context) =>
    law(chooser(numbers), (line) => context.log(line)),
  );
  fc.assert(property, runs(count));
}

/** False if the edit was refused for its key, which is the only refusal that a random edit can earn. */
function attempt(edit: Edit, doc: WexprDocument) {
  try {
    edit.toDocument(doc);
    return true;
  } catch (error) {
    if (error instanceof WexprError && error.code === 'DuplicateKey') return false;
    throw error;
  }
}

function anyEdit(choose: Choose, doc: WexprDocument, log: (line: string) => void) {
  if (choose(2) === 1) return randomAnnotation(choose, doc, log);
  const edit = randomEdit(choose, modelOf(doc.root), true);
  log(edit.label);
  attempt(edit, doc);
}

/** Each node with its comment, its names and the path of what it refers to. */
function annotationsOf({ nodes }: WexprDocument) {
  const all = [nodes.root];
  for (const node of all) all.push(...nodes.children(node));
  return all.map((node) => {
    const definition = nodes.definition(node);
    return JSON.stringify([
      nodes.path(node),
      nodes.comment(node),
      nodes.names(node),
      definition && nodes.path(definition),
    ]);
  });
}

function openOrRefuse(bytes: Uint8Array) {
  try {
    return WexprDocument.open(bytes);
  } catch (error) {
    if (error instanceof WexprError) return undefined;
    throw error;
  }
}

describe('any document', () => {
  it('reads as what it was written from, in every format', () => {
    holds(300, (choose) => {
      const { text, model } = randomDocument(choose, true);
      const doc = WexprDocument.open(text);
      const copies = [
        doc.root,
        Expression.fromString(text),
        Expression.from(model),
        Expression.fromString(stringify(model, { humanReadable: true })),
        Expression.fromBinaryChunk(doc.root.toBinaryChunk({ compress: choose(8) === 0 })),
        ...(['pretty', 'compact', 'binary'] as const).map((format) => WexprDocument.open(doc.save({ format })).root),
      ];
      for (const copy of copies) expect(ordered(modelOf(copy))).toEqual(ordered(model));
      // A text whose second byte is 0 may need a mark, so as not to be taken for UTF-16.
      expect(savedText(doc).replace(/^\ufeff(?=.\0)/, '')).toBe(text);
    });
  });

  it('is read by parse as by a document, with the same error if it is spoilt', () => {
    const outcomeOf = (read: () => unknown) => {
      try {
        return { value: read() };
      } catch (error) {
        return { error: String(error), isOurs: error instanceof WexprError };
      }
    };
    holds(400, (choose) => {
      const document = randomDocument(choose, true);
      // Without names and binary data, parse needs no index.
      const text =
        choose(3) === 0
          ? document.text
          : document.text.replace(/\*?\[\w+\]|<[\w+/=]*>/g, (found) => (found[0] === '[' ? '' : ' x '));
      const options = choose(4) === 0 ? { maxDepth: choose(4) } : {};
      for (let mistakes = 0; mistakes < 6; mistakes++) {
        const characters = [...text];
        for (let left = Math.ceil(mistakes / 2); left > 0; left--) {
          const inserted = pick(choose, [
            '',
            ';(--',
            '--)',
            '*[a]',
            '[a]',
            'nil',
            '\ufeff',
            ...'()"\\;<>[]*#@^{ \r\n\0=',
          ]);
          characters.splice(choose(characters.length + 1), choose(2), inserted);
        }
        const input = characters.join('');
        const expected = outcomeOf(() => WexprDocument.open(input, options).root.toJS());
        expect(outcomeOf(() => parse(input, options))).toEqual(expected);
      }
    });
  });

  it('gives a document or a WexprError when cut short or mutated, as text or binary', () => {
    holds(400, (choose) => {
      const doc = WexprDocument.open(randomDocument(choose, true).text);
      const original = choose(2) ? doc.save() : doc.save({ format: 'binary', compress: true });
      for (let round = 0; round < 8; round++) {
        const bytes = original.slice(0, choose(3) === 0 ? choose(original.length) : undefined);
        for (let left = choose(3); left > 0; left--) {
          bytes[choose(bytes.length || 1)] = choose(2) ? choose(256) : pick(choose, utf8('()"\\;<>[]*#@\0\x01\x04'));
        }
        const mutant = openOrRefuse(bytes);
        if (!mutant) continue;
        expect(parse(mutant.save({ format: 'compact' }))).toEqual(mutant.root.toJS());
        expect(mutant.save().join()).toBe(bytes.join());
      }
    });
  });
});

describe('any edits', () => {
  it('do to a document without references what they do to arrays and Maps', () => {
    holds(250, (choose, log) => {
      const { text, model } = randomDocument(choose, false);
      const doc = WexprDocument.open(text);
      let box = [model];
      log(text);
      for (let round = 0; round < 6; round++) {
        const edit = randomEdit(choose, box[0], false);
        const next = structuredClone(box);
        log(edit.label);
        if (attempt(edit, doc)) edit.toModel((box = next));
        else expect(() => edit.toModel(next)).toThrow('The key is taken');
        expect(ordered(modelOf(doc.root))).toEqual(ordered(box[0]));
      }
    });
  });

  it('save as the tree in memory with its comments and links, tell observers all, and undo to the same bytes and nodes', () => {
    holds(300, (choose, log) => {
      const { text } = randomDocument(choose, true);
      const doc = WexprDocument.open(text);
      const shadow = new Shadow(doc);
      const snapshot = () => ({ text: savedText(doc), nodes: shadow.check().join() });
      const states = [snapshot()];
      log(text);
      for (let round = 0; round < 5; round++) {
        const { revision } = doc;
        doc.transact(() => {
          for (let left = 1 + choose(2); left > 0; left--) {
            anyEdit(choose, doc, log);
          }
        });
        log(`-> ${savedText(doc)}`);
        const reopened = WexprDocument.open(doc.save());
        expect(reopened.root.toString()).toBe(doc.root.toString());
        expect(annotationsOf(reopened)).toEqual(annotationsOf(doc));
        if (doc.revision === revision) expect(snapshot()).toEqual(states.at(-1));
        else states.push(snapshot());

        const node = pick(choose, shadow.check());
        expect(Expression.fromString(doc.nodes.sourceText(node)).toString()).toBe(stringify(doc.nodes.value(node)));
      }
      for (const state of states.toReversed()) {
        expect(snapshot()).toEqual(state);
        doc.undo();
      }
      for (const state of states) {
        expect(snapshot()).toEqual(state);
        doc.redo();
      }
    });
  });
});

describe('in any document, edited or not', () => {
  function randomState(choose: Choose, log: (line: string) => void) {
    const { text } = randomDocument(choose, true);
    const doc = WexprDocument.open(text);
    log(text);
    for (let left = choose(3); left > 0; left--) anyEdit(choose, doc, log);
    return { doc, all: new Shadow(doc).check(), original: text };
  }

  it('moving an entry down and up again gives the original bytes', () => {
    holds(200, (choose, log) => {
      const { doc, all } = randomState(choose, log);
      const { nodes, edits } = doc;
      const before = savedText(doc);
      for (const node of all.slice(1, 12)) {
        const [parent, index] = [nodes.parent(node)!, nodes.index(node)];
        const distance = Math.min(1 + choose(2), nodes.childCount(parent) - 1 - index);
        for (let step = 1; step <= distance; step++) edits.move(node, { parent, index: index + step });
        for (let step = distance - 1; step >= 0; step--) edits.move(node, { parent, index: index + step });
        expect(savedText(doc)).toBe(before);
      }
    });
  });

  it('every comment is listed, and no text that replaces one becomes data', () => {
    holds(200, (choose, log) => {
      const { doc } = randomState(choose, log);
      const data = doc.root.toString();
      const text = pick(choose, [null, '(-- x', 'a\rb 1\n\n) --) "']);
      for (const comment of runToEnd(doc.comments.listingAll()).reverse()) doc.comments.edit(comment, text);
      log(`-> ${savedText(doc)}`);
      expect(WexprDocument.open(doc.save()).root.toString()).toBe(data);
      if (text === null) expect(savedText(doc).replace(/"([^"\\]|\\.)*"/g, '')).not.toContain(';');
    });
  });

  it('a preview leaves no trace, the saved text stays known, and offsets lead back to their nodes', () => {
    holds(200, (choose, log) => {
      const { doc, all, original } = randomState(choose, log);
      const { source, nodes } = doc;
      const [before, revision] = [savedText(doc), doc.revision];
      doc.edits.preview(() => anyEdit(choose, doc, log));
      expect(source.savedText).toBe(original);
      expect([savedText(doc), doc.revision, new Shadow(doc).check()]).toEqual([before, revision, all]);
      for (const node of all.filter((each) => nodes.definition(each) === undefined && each > 0)) {
        const { valueFrom, to } = source.rangeOf(node);
        expect(source.nodeAt(valueFrom)).toBe(node);
        if (nodes.type(node) === 'value' && !nodes.referenceName(node))
          expect(parse(source.text.slice(valueFrom, to))).toBe(nodes.text(node));
      }
    });
  });
});
