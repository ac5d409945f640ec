import { PGlite } from '@electric-sql/pglite';
import { reasonOf } from '../../kit/wording.js';

export interface Question {
  text: string;
  values: unknown[];
}

export type Answer = { rows: unknown[] } | { reason: string; code?: unknown };

const postgres = new PGlite();

async function answer({ text, values }: Question): Promise<Answer> {
  try {
    return { rows: (await postgres.query(text, values)).rows };
  } catch (error) {
    return { reason: reasonOf(error), code: (error as { code?: unknown }).code };
  }
}

addEventListener('message', ({ data }: MessageEvent<Question>) => {
  void answer(data).then((reply) => postMessage(reply));
});
