import type { Expr, ExprDatabase, ExprSource } from 'wexview/prologio';
import { stringify } from 'wexview/wexpr';
import { counted } from '../../kit/wording.js';

export interface ExportFormat {
  readonly name: string;
  readonly extension: string;
  readonly write: (database: ExprDatabase) => string;
  /** What the format cannot hold. */
  readonly drops?: string;
}

/** An attribute becomes a map of its own, because names may repeat and their order counts. */
function toPlain(expr: Expr): unknown {
  const name = expr.attributeName();
  if (name !== null) return new Map([[name, toPlain(expr.nth(2)!)]]);
  if (expr.type() === 'list') return Array.from(expr, toPlain);
  return typeof expr.value() === 'string' ? expr.value() : expr.writeExpr();
}

export const FORMATS: readonly ExportFormat[] = [
  { name: 'Prolog', extension: 'pl', write: (database) => database.write() },
  { name: 'Lisp', extension: 'lisp', write: (database) => database.writeLisp() },
  {
    name: 'CLIPS',
    extension: 'clp',
    write: (database) => database.writeClips(),
    drops: 'arguments that are not attributes',
  },
  {
    name: 'Wexpr',
    extension: 'wexpr',
    write: (database) => stringify(Array.from(database, toPlain), { humanReadable: true }),
    drops: 'the types of values',
  },
];

/** Never the opened file's own name, even if that is an export, so that saving cannot replace it by default. */
export function exportName(opened: string, { extension }: ExportFormat): string {
  return `${opened.replace(/(?<=.)\.[^.]*$/, '')}.export.${extension}`;
}

/** What the opened file has that its export will not. */
export function omissions(source: ExprSource, { drops }: ExportFormat): string {
  const { format, hasComments, defines, includes, errors, encoding } = source;
  const parts = [
    'the layout',
    hasComments && 'comments',
    format === 'resource' && 'the C code round the clauses',
    defines.size > 0 && counted(defines.size, '#define'),
    includes.length > 0 && `the #include of ${includes.join(' and ')}, which was not read`,
    errors.length > 0 && `the text of ${counted(errors.length, 'error')}`,
    encoding !== 'utf-8' && `the ${encoding} encoding (it is UTF-8)`,
    drops,
  ];
  return new Intl.ListFormat('en-GB').format(parts.filter((part) => typeof part === 'string'));
}
