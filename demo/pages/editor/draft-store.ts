const DATABASE = 'wexview-demo';
const STORE = 'drafts';
const FORMAT_VERSION = 1;

/** Unsaved work. Each document has its own, so that two tabs never overwrite each other's. */
export interface Draft {
  readonly id: string;
  readonly file: File;
  /** Milliseconds since 1970. */
  readonly keptAt: number;
}

/** Records in another format are left as they are, for the release that wrote them. */
export async function listDrafts(): Promise<Draft[]> {
  const records = await transact<unknown[]>('readonly', (store) => store.getAll());
  return records.filter(isDraft);
}

export async function putDraft(draft: Draft): Promise<void> {
  await transact('readwrite', (store) => store.put({ version: FORMAT_VERSION, ...draft }));
}

export async function deleteDraft(id: string): Promise<void> {
  await transact('readwrite', (store) => store.delete(id));
}

function isDraft(record: unknown): record is Draft {
  const { version, file, keptAt } = record as Partial<Draft> & { version?: unknown };
  return version === FORMAT_VERSION && file instanceof File && typeof keptAt === 'number';
}

/** Resolves once the transaction is on disk: a full disk fails the transaction, not its request. */
async function transact<Result>(
  mode: IDBTransactionMode,
  ask: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await openDatabase();
  try {
    const transaction = database.transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new Error('The browser ended the transaction.'));
    });
  } finally {
    database.close();
  }
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: 'id' });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The browser has no storage for this page.'));
  });
}
