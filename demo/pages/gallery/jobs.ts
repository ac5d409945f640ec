import { CheckIconText, IconText } from 'wexview';
import folder from '../../kit/icons/folder.svg';
import { binOf, KIND_ICONS, kindOf, KINDS, nameOf, stockOf } from '../../kit/parts.js';

export const FILAMENTS = ['PLA', 'PETG', 'ABS', 'Nylon'];
export const PRIORITIES = ['Low', 'Normal', 'Urgent'];
export const BEST_FINISH = 5;

/** A job for a 3D printer, or with `jobs` a queue of them, which has only a name. */
export interface Entry {
  name: IconText;
  jobs?: Entry[];
  shape?: IconText;
  progress?: number;
  copies?: number;
  filament?: string;
  /** An index into `PRIORITIES`. */
  priority?: number;
  finish?: number;
  due?: Date;
  supports?: boolean;
  inspection?: CheckIconText;
  note?: string;
}

function job(part: number): Entry {
  const seed = stockOf(part);
  return {
    name: new IconText(nameOf(part)),
    shape: new IconText(KINDS[kindOf(part)]!, KIND_ICONS[kindOf(part)]),
    progress: seed % 97,
    copies: 1 + (seed % 24),
    filament: FILAMENTS[part % FILAMENTS.length],
    priority: seed % PRIORITIES.length,
    finish: 1 + (seed % BEST_FINISH),
    due: new Date(2031, 2, 1 + (seed % 45)),
    supports: seed % 2 === 0,
    inspection: new CheckIconText(
      part % 2 ? 'Fit' : 'Surface',
      undefined,
      (['unchecked', 'checked', 'undetermined'] as const)[part % 3],
    ),
    note: `For bin ${binOf(part)}`,
  };
}

export function makeJobs(firstPart: number, count: number): Entry[] {
  return Array.from({ length: count }, (_, offset) => job(firstPart + offset));
}

export function makeQueue(name: string, jobs: Entry[] = []): Entry {
  return { name: new IconText(name, folder), jobs };
}
