import { type ReactNode, useState } from 'react';
import { toHex } from '../../../documents/wexpr/preview.js';
import { MeasuredList } from '../../../ui/measured-list.js';
import type { AllStrings } from '../../strings.js';

/** A text in blocks that are each quick to lay out. */
export interface Blocks {
  readonly count: number;
  readonly at: (index: number) => string;
}

const LINES_PER_BLOCK = 32;
const CHARACTERS_PER_BLOCK = 2500;
const BYTES_PER_LINE = 16;
const LINE_HEIGHT = 18;
/** Keeps a part within the height that browsers can scroll. It is 4 MiB of binary data. */
const BLOCKS_PER_PART = 8192;

/** Breaks at a line's end where it can, and otherwise after a space. */
export function textBlocks(text: string): Blocks {
  const starts = [0];
  for (let end = 0; (end = endOfBlock(text, end)) < text.length;) starts.push(end);
  return { count: starts.length, at: (index) => text.slice(starts[index], starts[index + 1]) };
}

function endOfBlock(text: string, start: number): number {
  const block = text.slice(start, start + CHARACTERS_PER_BLOCK);
  let [end, lines] = [0, 0];
  for (let next; lines < LINES_PER_BLOCK && (next = block.indexOf('\n', end)) >= 0; lines++) end = next + 1;
  if (lines < LINES_PER_BLOCK && start + block.length === text.length) return text.length;
  return start + (end || block.lastIndexOf(' ') + 1 || block.replace(/[\ud800-\udbff]$/, '').length);
}

export function hexBlocks(bytes: Uint8Array): Blocks {
  const blockSize = LINES_PER_BLOCK * BYTES_PER_LINE;
  const digits = Math.max(4, bytes.length.toString(16).length);
  const at = (index: number): string => {
    const lines: string[] = [];
    const end = Math.min((index + 1) * blockSize, bytes.length);
    for (let offset = index * blockSize; offset < end; offset += BYTES_PER_LINE) {
      const line = bytes.subarray(offset, offset + BYTES_PER_LINE);
      const characters = String.fromCharCode(...line).replace(/[^ -~]/g, '·');
      lines.push(
        `${offset.toString(16).padStart(digits, '0')}  ${toHex(line).padEnd(BYTES_PER_LINE * 3)} ${characters}`,
      );
    }
    return lines.join('\n');
  };
  return { count: Math.ceil(bytes.length / blockSize), at };
}

interface Props {
  label: string;
  blocks: Blocks;
  kind?: 'text' | 'comment' | 'bytes';
  strings: AllStrings;
}

/** Shows a text of any length. One that is taller than a browser can scroll comes in parts. */
export function LongText({ label, blocks, kind = 'text', strings }: Props): ReactNode {
  const [part, setPart] = useState(0);
  const partCount = Math.ceil(blocks.count / BLOCKS_PER_PART);
  const first = part * BLOCKS_PER_PART;
  return (
    <>
      {partCount > 1 && (
        <select
          className="wxu-input"
          aria-label={strings.part}
          value={part}
          onChange={({ target }) => setPart(Number(target.value))}
        >
          {Array.from({ length: partCount }, (_, index) => (
            <option key={index} value={index}>
              {strings.partOf(index + 1, partCount)}
            </option>
          ))}
        </select>
      )}
      <MeasuredList
        key={part}
        label={label}
        className={`wxe-sample wxe-long-text wxe-${kind}`}
        dir={kind === 'bytes' ? 'ltr' : undefined}
        count={Math.min(blocks.count - first, BLOCKS_PER_PART)}
        estimatedHeight={blocks.count > 1 ? LINES_PER_BLOCK * LINE_HEIGHT : LINE_HEIGHT}
        renderItem={(index) => <pre>{blocks.at(first + index)}</pre>}
      />
    </>
  );
}
