import type { Path, WexprDocument } from '../../../wexpr/index.js';
import type { DocumentNodes, NodeId, ProblemIndex, SchemaHints } from '../../../wexpr/internal.js';

/** Something wrong with a document, found by its schema or by the application's `validate`. */
export interface EditorProblem {
  /** A `SchemaProblemCode`, or whatever `validate` gave. */
  readonly code?: string;
  readonly message: string;
  /** If `validate` gives a path that leads nowhere, the problem belongs to the last entry that it reaches. */
  readonly path: Path;
}

export type Validate = (
  document: WexprDocument,
  options: { readonly signal: AbortSignal },
) => readonly EditorProblem[] | Promise<readonly EditorProblem[]>;

/** A problem by node, which stays right when entries around it come and go. */
export interface Problem {
  readonly code?: string;
  readonly message: string;
  readonly node: NodeId;
  readonly isInKey: boolean;
}

export interface CheckState {
  /** While `progress` is defined, these are from before the latest edits, and their nodes may be gone. */
  readonly problems: ProblemIndex<Problem> | undefined;
  /** From 0 to 1 while a check runs. */
  readonly progress: number | undefined;
  readonly hints: SchemaHints | undefined;
  /** Why a schema that was asked for is not in use. */
  readonly notice: string | undefined;
}

export const UNCHECKED: CheckState = { problems: undefined, progress: undefined, hints: undefined, notice: undefined };

export function presentProblems(nodes: DocumentNodes, { problems }: CheckState): Problem[] {
  return problems?.all.filter(({ node }) => nodes.exists(node)) ?? [];
}

export function withPaths(nodes: DocumentNodes, problems: readonly Problem[]): EditorProblem[] {
  return problems.map(({ code, message, node }) => ({ ...(code && { code }), message, path: nodes.path(node) }));
}
