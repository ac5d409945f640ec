import {
  foldService,
  type IndentContext,
  indentService,
  matchBrackets,
  StreamLanguage,
  type StringStream,
  syntaxTree,
} from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { isLiteral } from '../../../wexpr/internal.js';

/** Never changed, so that the copies of a state can share it. */
interface Container {
  readonly isMap: boolean;
  readonly expectsKey: boolean;
  readonly parent: Container | undefined;
}

interface TokenizerState {
  container: Container | undefined;
  /** A token that may go on over several lines. */
  unfinished: { readonly style: string; readonly rest: RegExp } | undefined;
}

const REST_OF_QUOTED = /^[^"\\]*(?:\\.[^"\\]*)*"/;
const WORD = /^[^ \t*#@()[\]^<>";]+/;
/** Brackets, and the tokens in which a bracket is only text. */
const BRACKET_OR_TEXT = /[()]|"[^"\\]*(?:\\[^][^"\\]*)*"?|;\((?=--)[^]*?(?:--\)|$)|;[^\n]*/g;

function readToken(stream: StringStream, state: TokenizerState): string | null {
  const { container } = state;
  const readRest = (style: string, rest: RegExp): string => {
    state.unfinished = stream.match(rest) ? undefined : { style, rest };
    if (state.unfinished) stream.skipToEnd();
    return style;
  };
  const takePlace = (valueStyle: string): string => {
    if (container?.isMap) state.container = { ...container, expectsKey: !container.expectsKey };
    return container?.expectsKey ? 'propertyName' : valueStyle;
  };

  if (state.unfinished) return readRest(state.unfinished.style, state.unfinished.rest);
  if (stream.match(/^[ \t]+/)) return null;
  if (stream.match(/^;\((?=--)/)) return readRest('comment', /^[^]*?--\)/);
  if (stream.match(/^;[^]*/)) return 'comment';
  if (stream.eat('"')) return readRest(takePlace('string'), REST_OF_QUOTED);
  if (stream.eat('<')) return readRest(takePlace('meta'), /^[^>]*>/);
  if (stream.match(/^\*?\[\w*\]/)) {
    if (stream.current().startsWith('*')) takePlace('labelName');
    return 'labelName';
  }
  if (stream.match(/^[#@]\(/)) {
    takePlace('paren');
    const isMap = stream.current() === '@(';
    state.container = { isMap, expectsKey: isMap, parent: state.container };
    return 'paren';
  }
  if (stream.eat(')')) {
    state.container = container?.parent;
    return 'paren';
  }
  if (stream.match(WORD)) {
    const word = stream.current();
    return takePlace(word === 'null' || word === 'nil' ? 'null' : isLiteral(word) ? 'number' : 'content');
  }
  stream.next();
  return 'invalid';
}

/** Folds the outermost container that starts on a line and ends on a later one. Linear in that container. */
function findFold(state: EditorState, lineStart: number, lineEnd: number): { from: number; to: number } | null {
  const opened: number[] = [];
  syntaxTree(state).iterate({
    from: lineStart,
    to: lineEnd,
    enter({ name, from, to }) {
      if (name !== 'paren' || from < lineStart) return;
      // Brackets side by side are one token.
      for (const { 0: bracket, index } of state.sliceDoc(from, to).matchAll(/[()]/g)) {
        if (bracket === '(') opened.push(from + index + 1);
        else opened.pop();
      }
    },
  });
  const [from] = opened;
  if (from === undefined) return null;
  let depth = 1;
  for (const { 0: token, index } of wholeText(state).slice(from).matchAll(BRACKET_OR_TEXT)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0) return { from, to: from + index };
  }
  return null;
}

const wholeTexts = new WeakMap<EditorState['doc'], string>();

function wholeText({ doc }: EditorState): string {
  if (!wholeTexts.has(doc)) wholeTexts.set(doc, doc.toString());
  return wholeTexts.get(doc)!;
}

/** One step in after an opening bracket, and a closing one back under its partner's line. */
function findIndentation(context: IndentContext, at: number): number | null {
  const closing = /^\s*\)/.exec(context.textAfterPos(at));
  const partner = closing && matchBrackets(context.state, at + closing[0].length, -1, { maxScanDistance: Infinity });
  if (partner?.end) return context.lineIndent(partner.end.from, -1);
  const opensContainer = /[#@]\(\s*(;.*)?$/.test(context.lineAt(at, -1).text);
  return context.simulatedBreak === null ? null : context.lineIndent(at, -1) + (opensContainer ? context.unit : 0);
}

/** Colours, folds and indentation. What is an error is for the document's own reader to say. */
export const wexprLanguage: Extension = [
  StreamLanguage.define<TokenizerState>({
    name: 'wexpr',
    startState: () => ({ container: undefined, unfinished: undefined }),
    copyState: (state) => ({ ...state }),
    token: readToken,
    languageData: { commentTokens: { line: ';' }, indentOnInput: /^\s*\)$/ },
  }),
  foldService.of(findFold),
  indentService.of(findIndentation),
];
