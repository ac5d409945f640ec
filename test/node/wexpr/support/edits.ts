import type { Path, WexprDocument } from 'wexview/wexpr';
import { KEYS, pick, randomDocument, randomModel, type Choose, type Model } from './documents.js';

/** One edit in two forms: for a document, and for a model in a one-element array. The latter throws if refused. */
export interface Edit {
  readonly label: string;
  toDocument(doc: WexprDocument): void;
  toModel(box: Model[]): void;
}

type Container = Model[] | Map<string, Model>;

const isContainer = (model: Model): model is Container => Array.isArray(model) || model instanceof Map;
const sizeOf = (container: Container) => [...container.keys()].length;

function at(model: Model, path: Path): Model {
  return path.reduce((each: Model, step) => new Map((each as Map<unknown, Model>).entries()).get(step)!, model);
}

function pathsIn(model: Model, path: Path = []): Path[] {
  const entries: [string | number, Model][] = isContainer(model) ? [...model.entries()] : [];
  return [path, ...entries.flatMap(([step, item]) => pathsIn(item, [...path, step]))];
}

/** Edits a container as a list of entries. */
function rewrite(container: Container, change: (entries: [string | number, Model][]) => unknown) {
  const entries: [string | number, Model][] = [...container.entries()];
  change(entries);
  if (Array.isArray(container)) {
    container.splice(0, Infinity, ...entries.map(([, item]) => item));
  } else {
    if (new Map(entries).size < entries.length) throw new Error('The key is taken');
    container.clear();
    for (const [key, item] of entries) container.set(key as string, item);
  }
}

function splice(box: Model[], path: Path, replacement: (old: Model) => [string | number, Model][]) {
  const step = path.at(-1) ?? 0;
  rewrite(path.length > 0 ? (at(box[0], path.slice(0, -1)) as Container) : box, (entries) => {
    const index = entries.findIndex(([key]) => key === step);
    entries.splice(index, 1, ...replacement(entries[index][1]));
  });
}

function randomPlace(choose: Choose, model: Model) {
  const parent = pick(
    choose,
    pathsIn(model).filter((path) => isContainer(at(model, path))),
  );
  const container = at(model, parent) as Container;
  const index = choose(sizeOf(container) + 1);
  const step = Array.isArray(container) ? index : pick(choose, KEYS);
  const put = (box: Model[], item: Model) =>
    rewrite(at(box[0], parent) as Container, (entries) => entries.splice(index, 0, [step, structuredClone(item)]));
  return { parent, index, step, path: [...parent, step], put };
}

export function randomEdit(choose: Choose, model: Model, withReferences: boolean): Edit {
  const paths = pathsIn(model);
  const path = pick(choose, paths);
  const kind = choose(9);
  const edit = (name: string, detail: unknown, toDocument: Edit['toDocument'], toModel: Edit['toModel']) => ({
    label: `${name} ${JSON.stringify([path, detail])}`,
    toDocument,
    toModel,
  });

  if (kind === 1 && isContainer(model)) {
    const { path: to, index, put } = randomPlace(choose, model);
    const value = randomModel(choose);
    return edit(
      'insert',
      to,
      (doc) => doc.insert(to, value, { index }),
      (box) => put(box, value),
    );
  }
  if (kind === 2 && isContainer(model)) {
    const { parent, index, step, put } = randomPlace(choose, model);
    const { text, model: value } = randomDocument(choose, withReferences);
    const paste = (doc: WexprDocument) =>
      doc.edits.insertText({ parent: doc.nodes.find(parent)!, index, key: String(step) }, text);
    return edit('insertText', [parent, index, text], paste, (box) => put(box, value));
  }
  if (kind === 3 && path.length > 0) {
    const others = Array.from({ length: choose(4) }, () => pick(choose, paths.slice(1)));
    const doomed = paths.filter((each) => each === path || others.includes(each));
    return edit(
      'remove',
      others,
      (doc) => doc.edits.remove([path, ...others].map((each) => doc.nodes.find(each)!)),
      (box) => doomed.toReversed().forEach((each) => splice(box, each, () => [])),
    );
  }
  if (kind === 4 && typeof path.at(-1) === 'string') {
    const key = pick(choose, KEYS);
    return edit(
      'rename',
      key,
      (doc) => doc.rename(path, key),
      (box) => splice(box, path, (old) => [[key, old]]),
    );
  }
  if ((kind === 5 || kind === 6) && path.length > 0) {
    const without = [structuredClone(model)];
    splice(without, path, () => []);
    const { path: to, index, put } = randomPlace(choose, without[0]);
    const move = (box: Model[]) => {
      splice(box, path, () => []);
      put(box, at(model, path));
    };
    return edit('move', [to, index], (doc) => doc.move(path, to, { index }), move);
  }
  if (kind === 7 && isContainer(at(model, path))) {
    const ranks = Array.from({ length: sizeOf(at(model, path) as Container) }, () => choose(9));
    const order = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
    const reorder = ({ nodes, edits }: WexprDocument) => {
      const parent = nodes.find(path)!;
      edits.reorder(
        parent,
        order.map((index) => nodes.childAt(parent, index)!),
      );
    };
    const permute = (entries: unknown[]) => entries.splice(0, Infinity, ...order.map((index) => entries[index]));
    return edit('reorder', order, reorder, (box) => rewrite(at(box[0], path) as Container, permute));
  }
  const value = randomModel(choose);
  const set = (box: Model[]) => splice(box, path, () => [[path.at(-1) ?? 0, structuredClone(value)]]);
  return edit('set', value, (doc) => doc.set(path, value), set);
}
