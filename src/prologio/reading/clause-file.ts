import { attempt, Fault } from './fault.js';
import type { Finding } from './findings.js';
import { parseClause } from './parser.js';
import { skipBadClause } from './recovery.js';
import { Scanner } from './scanner.js';

/** Each clause of a text, or one fault in place of each bad one. */
export function* readClauseFile(bytes: Uint8Array, maxDepth: number): Generator<Finding> {
  const scanner = new Scanner(bytes);
  while (!scanner.at('end')) {
    const start = scanner.start;
    const clause = attempt(() => parseClause(scanner, maxDepth));
    if (clause instanceof Fault) {
      const fault = skipBadClause(scanner, start, clause);
      yield { kind: 'fault', offset: fault.offset, fault };
    } else {
      yield { kind: 'clause', offset: start, clause };
    }
  }
  if (scanner.sawComment) yield { kind: 'comments', offset: bytes.length };
}
