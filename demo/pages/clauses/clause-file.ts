import { ExprDatabaseModel } from 'wexview';
import { ExprDatabase, type ExprSource } from 'wexview/prologio';
import sample from './sample.pl?raw';

export interface ClauseFile {
  readonly name: string;
  readonly database: ExprDatabase;
  readonly model: ExprDatabaseModel;
  readonly source: ExprSource;
}

/** Each clause takes kilobytes of memory, so the library's own limit is more than a tab can hold. */
const MAX_INPUT_BYTES = 32 * 2 ** 20;

function toClauseFile(name: string, database: ExprDatabase): ClauseFile {
  return { name, database, model: new ExprDatabaseModel(database), source: database.getSources()[0]! };
}

/** Rejects if the file has errors and no clause at all, since it is then probably something else. */
export async function readClauseFile(file: File, signal: AbortSignal): Promise<ClauseFile> {
  if (file.size > MAX_INPUT_BYTES) throw new RangeError(`This page opens up to ${MAX_INPUT_BYTES / 2 ** 20} MiB.`);
  const database = new ExprDatabase();
  await database.readAsync(new Uint8Array(await file.arrayBuffer()), { signal });
  const [error] = database.getErrors();
  if (error && database.getCount() === 0) throw error;
  return toClauseFile(file.name, database);
}

export function readSample(): ClauseFile {
  const database = new ExprDatabase();
  database.read(sample);
  return toClauseFile('greenhouse.pl', database);
}
