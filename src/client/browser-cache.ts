import type { ContentCache } from './content.js';

const STORE = 'files';
/** Beyond this many files the cache starts afresh. */
const MAX_FILES = 1000;

const outcomeOf = <T>(request: IDBRequest<T>) =>
  new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('IndexedDB failed'));
  });

/** Keeps content in IndexedDB. Where the browser refuses that, files are just fetched again. */
export function browserCache(name = 'hogstep-content'): ContentCache {
  let database: Promise<IDBDatabase> | undefined;
  async function files(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    if (!database) {
      const request = indexedDB.open(name);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      database = outcomeOf(request);
    }
    return (await database).transaction(STORE, mode).objectStore(STORE);
  }
  async function put(hash: string, bytes: Uint8Array): Promise<void> {
    const store = await files('readwrite');
    if ((await outcomeOf(store.count())) >= MAX_FILES) store.clear();
    await outcomeOf(store.put(bytes.slice(), hash));
  }
  return {
    get: (hash) =>
      files('readonly')
        .then((store) => outcomeOf<unknown>(store.get(hash)))
        .then((kept) => (kept instanceof Uint8Array ? kept : undefined))
        .catch(() => undefined),
    set: (hash, bytes) => put(hash, bytes).catch(() => {}),
  };
}
