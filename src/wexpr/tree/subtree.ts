import { runToEnd, type Work } from '../../base/slices.js';
import { isContainerType, type Sink } from '../sink.js';
import type { Token } from '../text/token-index.js';
import { visibleEntries } from './children.js';
import type { Tree } from './tree.js';

const STEPS_BETWEEN_PAUSES = 4096;

/** A node of a tree, taken as a value. */
export class Subtree {
  readonly tree: Tree;
  readonly node: Token;

  constructor(tree: Tree, node: Token) {
    this.tree = tree;
    this.node = node;
  }

  /** How many containers deep it is, through references too. Costs its expanded size. */
  height(): number {
    let depth = 0;
    let height = 0;
    const ignore = (): void => undefined;
    const open = (): void => {
      height = Math.max(height, ++depth);
    };
    this.emit({ null: ignore, value: ignore, binaryData: ignore, open, close: () => depth-- }, true);
    return height;
  }

  /** Sends it to a sink with its references expanded. Entries hidden by a repeated key are sent only on request. */
  emit(sink: Sink, withHidden = false): void {
    runToEnd(this.emitting(sink, withHidden));
  }

  /** `emit` as long work. The tree must not change during a pause. */
  *emitting(sink: Sink, withHidden = false): Work<void> {
    const { tree } = this;
    const { index } = tree;
    const open: { entries: Int32Array; next: number; isMap: boolean }[] = [];

    const begin = (node: Token): void => {
      const content = tree.content(node);
      const type = index.type(content);
      if (isContainerType(type)) {
        sink.open(type);
        const entries = withHidden ? tree.entries(content) : visibleEntries(tree, content);
        open.push({ entries, next: 0, isMap: type === 'map' });
      } else if (type === 'value') {
        const { bytes, start, end } = index.valueSpan(content);
        sink.value(bytes, start, end, index.isQuoted(content));
      } else if (type === 'null') {
        sink.null();
      } else {
        sink.binaryData(index.binaryData(content), content);
      }
    };

    begin(this.node);
    for (let container, steps = 1; (container = open.at(-1)); steps++) {
      if (steps % STEPS_BETWEEN_PAUSES === 0) {
        yield open.reduceRight((inner, { entries, next }) => Math.max(0, next - 1 + inner) / (entries.length || 1), 1);
      }
      if (container.next < container.entries.length) {
        const entry = container.entries[container.next++]!;
        if (container.isMap) begin(tree.keyNode(entry));
        begin(entry);
      } else {
        open.pop();
        sink.close();
      }
    }
  }
}
