import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { createState, type State } from '../editing/state.js';
import { WexprError } from '../errors.js';
import { writeText } from '../from-js.js';
import { jsonToWexpr, looksLikeJson } from '../json/json-reader.js';
import { codeOf } from '../layout/ownership.js';
import { LINE_BREAK, QUOTED_VALUE_OR_COMMENT, reindentText } from '../layout/trivia.js';
import { readSource } from '../reading.js';
import type { ContainerType } from '../sink.js';
import { ROOT, type Token } from '../text/token-index.js';
import { findDefinition } from '../tree/scope.js';
import { Subtree } from '../tree/subtree.js';
import { clipTexts, findLinks, type Clip, type Clipping } from './clips.js';

/** What each name stands for at the place of a paste. */
type Scope = ReadonlyMap<string, Token>;

const URL = /^[a-z][\w+.-]*:\/\/\S+$|^(?:mailto|data|urn|tel):\S+$/i;
const JSON_MEMBER = /^(?:\s|\/\/[^\r\n]*[\r\n]|\/\*[^]*?\*\/)*"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"\s*:/;
/** `port: 80` or `port = 80`. */
const ASSIGNMENT = /^([\w.-]+)(?::\s+|\s*=\s*)(?![\s=])(.+)$/;

/** Reads whatever a user pastes into a container. What is neither Wexpr nor JSON becomes one value, so nothing is lost. */
export function readPastedText(state: State, pasted: string, type: ContainerType, scope: Scope): Clip {
  const text = pasted.replace(/^[ \t]*[\r\n]+/, '').trimEnd();
  if (text === '') return { clippings: [], text, links: [] };
  const clip = URL.test(text.trim())
    ? undefined
    : (readJson(state, text) ?? readWexpr(state, text, type, scope) ?? readLines(text, type));
  return clip
    ? forContainer(clip, type)
    : { clippings: [{ key: undefined, text: spell(text.trim()) }], text, links: [] };
}

/** Reads the entries of a map or an array, written without its brackets. Throws a `WexprError` for anything else. */
export function readEntries(state: State, text: string, type: ContainerType, scope: Scope): Clip {
  return clipRoot(state, open(state, `${type === 'map' ? '@' : '#'}(\n${text}\n)`, scope), scope);
}

/** An array has no place for keys, so entries that have them go into it as one map. */
function forContainer(clip: Clip, type: ContainerType): Clip {
  if (type === 'map' || clip.clippings.every(({ key }) => key === undefined)) return clip;
  const text = `@(${reindentText(`\n${clip.text}`, '', '\n\t')}\n)`;
  // References among the entries are in that text already.
  const links = clip.links.flatMap((link) => ('address' in link.target ? [] : { ...link, use: [0, ...link.use] }));
  return { ...clip, clippings: [{ key: undefined, text }], links };
}

function readJson(state: State, text: string): Clip | undefined {
  const convert = (json: string): string => fromUtf8(runToEnd(jsonToWexpr(json)));
  const entriesOf = (json: string): Clip => clipRoot(state, open(state, convert(json), new Map()), new Map());
  if (JSON_MEMBER.test(text)) return attempt(() => entriesOf(`{\n${text}\n}`));
  // Elements from the middle of an array, or the lines of JSON Lines.
  const elements = /^\s*["{[]/.test(text) ? attempt(() => entriesOf(`[\n${text}\n]`)) : undefined;
  if (elements && (text.includes(',') || looksLikeJson(toUtf8(text)))) return elements;
  if (!looksLikeJson(toUtf8(text))) return undefined;
  return clipRoot(state, open(state, fromUtf8(runToEnd(jsonToWexpr(text, undefined, true))), new Map()), new Map());
}

function readWexpr(state: State, text: string, type: ContainerType, scope: Scope): Clip | undefined {
  // In `a;b` the writer hardly meant a comment.
  if (/[^\s();\]]\0/.test(text.replace(QUOTED_VALUE_OR_COMMENT, (token) => (token.startsWith('"') ? ' x ' : '\0 '))))
    return undefined;
  const elements = attempt(() => open(state, `#(\n${text}\n)`, scope));
  // A container with a mistake is an error, which points into the text as it was pasted.
  if (!elements && /^\s*(\[\w+\]\s*)*[#@]\(/.test(codeOf(text))) open(state, text, scope);
  if (!elements) return undefined;

  const { tree, layout } = elements;
  const entries = Array.from(tree.entries(ROOT));
  const startsLine = entries.map((entry) => LINE_BREAK.test(layout.gapText(entry)));
  if (entries.length === 0) return undefined;
  // Other libraries would take the backslashes of a bare Windows path for escapes.
  if (/^[^\s"]*\\[^\s"]*$/.test(text.trim())) return undefined;
  if (!startsLine.includes(false)) return clipRoot(state, elements, scope);

  const isWord = (entry: Token): boolean =>
    tree.type(entry) === 'value' && tree.target(entry) === 0 && !tree.index.isQuoted(entry) && !tree.isNamed(entry);
  if (entries.some((entry) => isWord(entry) && /:$|^=$/.test(tree.index.text(entry)))) return undefined;
  const isProse = entries.every(isWord) && !tree.index.hasComments;
  const isPairALine = startsLine.every((starts, at) => starts === (at % 2 === 0));
  if (isProse && (!isPairALine || (type === 'array' && entries.length === 2))) return undefined;
  const areValuesBesideKeys = startsLine.every((starts, at) => !starts || at % 2 === 0);
  const pairs = areValuesBesideKeys ? attempt(() => readEntries(state, text, 'map', scope)) : undefined;
  return pairs ?? (entries.some(isWord) ? undefined : clipRoot(state, elements, scope));
}

/** Lines that are not Wexpr but plainly entries: URLs, a key and a URL, or a key, `:` or `=`, and the rest of the line. */
function readLines(text: string, type: ContainerType): Clip | undefined {
  const lines = text.split(LINE_BREAK).flatMap((line) => line.trim() || []);
  const clippings: Clipping[] = [];
  for (const line of lines) {
    const [, key, value] = ASSIGNMENT.exec(line) ?? /^([\w.-]+)\s+(\S+)$/.exec(line) ?? [];
    if (URL.test(line)) clippings.push({ key: undefined, text: spell(line) });
    else if (value === undefined || (type === 'array' && lines.length === 1)) return undefined;
    else clippings.push({ key, text: /^"[^"\\]*"$/.test(value) ? value : spell(value) });
  }
  if (new Set(clippings.map(({ key }) => key === undefined)).size > 1) return undefined;
  const entries = clippings.map(({ key, text: value }) => (key === undefined ? value : `${spell(key)} ${value}`));
  return { clippings, text: entries.join('\n'), links: [] };
}

/** Opens a text by itself. Its references to names that it lacks get their values from the document. */
function open({ tree, limits }: State, text: string, scope: Scope): State {
  const references = (name: string): Subtree | undefined => {
    const definition = scope.get(name) ?? findDefinition(tree, name);
    return definition === 0 ? undefined : new Subtree(tree, definition);
  };
  return createState(runToEnd(readSource(text, { references, maxDepth: limits.maxDepth + 1 })));
}

/** The entries of an opened text's root, with the comments between them, and links to the document's definitions. */
function clipRoot(state: State, opened: State, scope: Scope): Clip {
  const { tree, layout } = opened;
  const entries = Array.from(tree.entries(ROOT));
  const texts = clipTexts(opened, entries);
  const gaps = layout.gaps(ROOT).map((gap, at) => {
    const text = layout.gapText(gap);
    return text.includes(';')
      ? reindentText(text, layout.homeLineStart(entries[at] ?? entries.at(-1) ?? ROOT), '\n')
      : '';
  });
  const clippings = texts.clippings.map(({ key, text }, at) => ({
    key,
    text: gaps[at]! + text + (at === entries.length - 1 ? gaps[at + 1]! : ''),
  }));
  const links = findLinks(opened, entries).flatMap((link) => {
    if ('address' in link.target) return link;
    if (tree.index.externals.get(link.name) !== link.target.id) return [];
    const definition = scope.get(link.name) ?? findDefinition(state.tree, link.name);
    return { ...link, target: { tree: state.tree, id: state.handles.idOf(definition) } };
  });
  const body = clipTexts(opened, [ROOT]).text;
  const lines = reindentText(
    body.slice(2, body.lastIndexOf(')')).trimEnd(),
    layout.homeLineStart(entries[0] ?? ROOT),
    '\n',
  );
  return { clippings, text: lines.trimStart(), links };
}

function spell(text: string): string {
  return fromUtf8(writeText(text));
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof WexprError && error.code !== 'LimitExceeded') return undefined;
    throw error;
  }
}
