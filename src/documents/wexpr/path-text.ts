import type { Path } from '../../wexpr/index.js';
import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';

const PLAIN_KEY = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const STEP = /\[(\d+)\]|\[("[^"\\]*(?:\\.[^"\\]*)*")\]|\.?([^.[]+)/suy;

/** A path as it would be written in JavaScript: `servers[0].name`, `colours["dark red"]`. */
export function formatPath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === 'string' && PLAIN_KEY.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return steps.join('').replace(/^\./, '');
}

export interface PathOutcome {
  /** The last node that was reached. */
  readonly node: NodeId;
  /** The text from the first step that leads nowhere; empty if the whole path was followed. */
  readonly rest: string;
}

/** Follows what `formatPath` writes, and `servers.0.name` too. */
export function followPath(nodes: DocumentNodes, text: string): PathOutcome {
  let [node, rest] = [nodes.root, text.trim()];
  for (;;) {
    STEP.lastIndex = 0;
    const match = STEP.exec(rest);
    const step = match?.[2] ? unquote(match[2]) : (match?.[1] ?? match?.[3]);
    if (!match || step === undefined) return { node, rest };
    const child = nodes.child(node, nodes.type(node) === 'array' && /^\d+$/.test(step) ? Number(step) : step);
    if (child === undefined) return { node, rest };
    [node, rest] = [child, rest.slice(match[0].length)];
  }
}

function unquote(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}
