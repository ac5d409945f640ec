import { deepStrictEqual } from 'node:assert';
import { WexprDocument, WexprError } from 'wexview/wexpr';
import { runToEnd } from '../../../../src/base/slices.js';
import { KEYS, pick, randomDocument, type Choose } from './documents.js';

const COMMENTS = [null, 'note', 'two\nlines', '--- h ---', '(-- a', 'x --) y\r"z', 'k 1', 'a\n\n  b\n=== c'];
const TYPES = ['null', 'value', 'binaryData', 'array', 'map'] as const;
const REFUSALS = /already|without quotes|Only a|not named|does not spell|named "|cannot be|must be a value/;

/** Makes a random edit of comments, names, quotes or types, or by the clipboard or the source text. */
export function randomAnnotation(choose: Choose, doc: WexprDocument, log: (line: string) => void) {
  const { nodes, edits, comments, names, clipboard, source } = doc;
  const all = [nodes.root];
  for (const each of all) all.push(...nodes.children(each));
  const node = pick(choose, all);
  const text = pick(choose, COMMENTS);
  const name = pick(choose, ['m', 'n', 'p']);
  const place = () => {
    const parent =
      pick(
        choose,
        all.filter((each) => nodes.exists(each) && nodes.isContainer(each)),
      ) ?? nodes.root;
    return { parent, index: choose(nodes.childCount(parent) + 1), key: pick(choose, KEYS) };
  };
  const listed = () => runToEnd(comments.listingAll());
  const keepingData = (edit: () => void) => () => {
    const data = doc.root.toString();
    edit();
    deepStrictEqual(doc.root.toString(), data);
  };
  const replace = (wanted: string) => {
    log(wanted);
    if (source.check(wanted)) return;
    source.replace(wanted);
    deepStrictEqual(source.text, wanted);
  };

  const kinds = {
    comment: keepingData(() => {
      comments.set(node, text);
      deepStrictEqual(nodes.comment(node), text?.replace('\r', '\n'));
    }),
    editComment: keepingData(() => listed().length > 0 && comments.edit(pick(choose, listed()), text)),
    addComment: keepingData(() => comments.add(pick(choose, [place(), 'header', 'trailer'] as const), text ?? '')),
    commentOut: () => comments.commentOut([node, pick(choose, all)]),
    commentIn: () =>
      listed()
        .filter(({ isEntry }) => isEntry)
        .slice(0, 1)
        .forEach((each) => comments.commentIn(each)),
    name: keepingData(() => names.add(node, name)),
    renameName: keepingData(() => names.rename(node, nodes.names(node)[0] ?? name, 'q')),
    removeName: keepingData(() => names.remove(node, nodes.names(node)[0] ?? name)),
    refer: () => names.setReference(node, name),
    insertReference: () => names.insertReference(place(), name),
    quote: keepingData(() => edits.setQuoted(node, choose(2) === 1)),
    changeType: () => edits.changeType(node, pick(choose, TYPES)),
    paste: () => {
      const value = doc.get(nodes.path(node))!.toString();
      const clip = choose(2) ? clipboard.copy([node]) : clipboard.cut([node]);
      const [pasted] = clipboard.paste(clip, place);
      deepStrictEqual(doc.get(nodes.path(pasted))!.toString(), value);
    },
    replaceText: () => replace(randomDocument(choose, true).text),
    type: () => {
      const at = choose(source.text.length);
      replace(
        source.text.slice(0, at) +
          pick(choose, ['', 'z', ' ', ' z 1 ', '\n', '; y\n']) +
          source.text.slice(at + choose(3)),
      );
    },
    replaceByEdited: () => {
      const other = WexprDocument.open(source.text);
      randomAnnotation(choose, other, () => undefined);
      replace(other.source.text);
    },
  };
  const [label, edit] = pick(choose, Object.entries(kinds));
  log(`${label} ${JSON.stringify([nodes.path(node), text, name])}`);
  try {
    doc.transact(edit);
  } catch (error) {
    if (!(error instanceof WexprError && REFUSALS.test(error.message))) throw error;
  }
}
