import fc from 'fast-check';

/** The obvious form of an expression. A `Map` treats repeated keys just as Wexpr does. */
export type Model = null | string | Uint8Array | Model[] | Map<string, Model>;

/** A source of choices. Each is a number below `bound`, and 0 once they run out, which is always the simplest. */
export type Choose = (bound: number) => number;

export const choices = fc.array(fc.nat(9999), { minLength: 200, maxLength: 900, size: 'max' });

export function chooser(numbers: number[]): Choose {
  let next = 0;
  return (bound) => (numbers[next++] ?? 0) % bound;
}

export function pick<Item>(choose: Choose, items: ArrayLike<Item>): Item {
  return items[choose(items.length)];
}

export const KEYS = ['a', 'b', 'c', 'd', '', 'null', '__proto__', '2', 'é😀', 'x y', 'a\\b', 'two\n lines'];
const TEXTS = [...KEYS, '007', '";(--', '\r\n', '\ufeffx', ')', '\0'];
const NAMES = ['m', 'n', '_o1'];
const TRIVIA = ['', ' ', ' ', '', '\n\t', '\r\n  ', '\r', '\n\n', ' ; c)"\n', ';(--)', ' ;(-- b\n) --) ', ';;(--\r'];
const COMMENT_LINES = [
  ' ; t\n\t      ; wrapped\n\t',
  '\n\t; --- h ---\n\t',
  '\n\t;k 1\n\t',
  '\n;k\n',
  '\n  ; above\n  ',
];

/** Writes a random document together with what it means, without the library's help. */
export function randomDocument(choose: Choose, withReferences: boolean): { text: string; model: Model } {
  const named = new Map<string, Model>();
  let text = '';
  let afterWord = false;
  let budget = 40;

  function write(token: string, isWord = false) {
    const trivia =
      pick(choose, choose(6) === 5 ? COMMENT_LINES : TRIVIA) + (choose(4) === 3 ? pick(choose, TRIVIA) : '');
    text += (trivia === '' && afterWord && isWord ? ' ' : trivia) + token;
    afterWord = isWord;
  }

  function value(content: string) {
    if (/^[\w\\é😀]+$/u.test(content) && content !== 'null' && choose(3) > 0) {
      write(content, true);
    } else {
      const escaped = content.replace(/["\\]/g, '\\$&');
      write(`"${choose(2) ? escaped.replace(/\n/g, '\\n').replace(/\r/g, '\\r') : escaped}"`);
    }
    return content;
  }

  function container(isMap: boolean, depth: number) {
    write(isMap ? '@(' : '#(');
    const entries: [string, Model][] = [];
    for (let left = choose(5) + (depth === 0 ? 3 : 0); left > 0 && budget-- > 0; left--) {
      entries.push([isMap ? (expression(depth + 1, true) as string) : '', expression(depth + 1)]);
    }
    write(')');
    return isMap ? new Map(entries) : entries.map(([, item]) => item);
  }

  function body(depth: number, isKey: boolean): Model {
    const usable = [...named].filter(([, model]) => !isKey || typeof model === 'string');
    if (usable.length > 0 && choose(isKey ? 5 : 3) === 1) {
      const [name, model] = pick(choose, usable);
      write(`*[${name}]`);
      return structuredClone(model);
    }
    if (isKey) return value(KEYS[choose(choose(2) ? 3 : KEYS.length)]);
    const kind = depth === 0 && choose(20) > 0 ? 4 + choose(2) : choose(depth < 4 ? 8 : 4);
    if (kind < 2) return value(pick(choose, TEXTS));
    if (kind > 3) return container(kind % 2 === 1, depth);
    write(kind === 2 ? pick(choose, ['null', 'nil']) : pick(choose, ['<aGk=>', '<aGk>']), kind === 2);
    return kind === 2 ? null : Uint8Array.of(104, 105);
  }

  function expression(depth: number, isKey = false): Model {
    const names = [];
    while (withReferences && choose(isKey ? 8 : 3) === 1) names.push(pick(choose, NAMES));
    for (const name of names) write(`[${name}]`);
    const model = body(depth, isKey);
    for (const name of names) named.set(name, model);
    return model;
  }

  const model = expression(0);
  return { text: text + pick(choose, [...TRIVIA, '; end', ' ;(-- unclosed']), model };
}

export function randomModel(choose: Choose, depth = 0): Model {
  const kind = choose(depth < 2 ? 7 : 5);
  if (kind < 3) return pick(choose, TEXTS);
  if (kind < 5) return kind === 3 ? null : Uint8Array.of(1, 2, 3, 4).slice(choose(5));
  const items = Array.from({ length: choose(3) }, () => randomModel(choose, depth + 1));
  return kind === 5 ? items : new Map(items.map((item) => [pick(choose, KEYS), item]));
}

/** A form of a model that `toEqual` compares with regard to the order of keys. */
export function ordered(model: Model): unknown {
  if (model instanceof Map) return { map: [...model].map(([key, item]) => [key, ordered(item)]) };
  return Array.isArray(model) ? model.map(ordered) : model;
}
