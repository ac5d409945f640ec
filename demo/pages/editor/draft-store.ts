const DATABASE = 'wexview-demo';
const STORE = 'drafts';

/** Unsaved work. Each document has its own, so that two tabs never overwrite each other's. */
export interface Draft {
  readonly id: string;
  readonly file: File;
  /** Milliseconds since 1970. */
  readonly keptAt: number;
}

/** Version 1 holds a `File`, which costs nothing to store. Safari's private windows refuse that, and get version 2. */
type StoredDraft =
  | (Draft & { readonly version: 1 })
  | (Omit<Draft, 'file'> & { readonly version: 2; readonly name: string; readonly bytes: ArrayBuffer });

/** Records in another format are left as they are, for the release that wrote them. */
export async function listDrafts(): Promise<Draft[]> {
  const records = await transact<unknown[]>('readonly', (store) => store.getAll());
  return records.flatMap((record) => toDraft(record) ?? []);
}

export async function putDraft(draft: Draft): Promise<void> {
  const put = (record: StoredDraft): Promise<unknown> => transact('readwrite', (store) => store.put(record));
  const { id, file, keptAt } = draft;
  try {
    await put({ version: 1, id, file, keptAt });
  } catch {
    // A failure that has another cause, such as a full disk, happens again and is reported.
    await put({ version: 2, id, name: file.name, bytes: await file.arrayBuffer(), keptAt });
  }
}

export async function deleteDraft(id: string): Promise<void> {
  await transact('readwrite', (store) => store.delete(id));
}

function toDraft(record: unknown): Draft | undefined {
  const { version, id, keptAt, file, name, bytes } = record as Record<string, unknown>;
  if (typeof id !== 'string' || typeof keptAt !== 'number') return undefined;
  if (version === 1 && file instanceof File) return { id, file, keptAt };
  if (version === 2 && typeof name === 'string' && bytes instanceof ArrayBuffer)
    return { id, file: new File([bytes], name), keptAt };
  return undefined;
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
