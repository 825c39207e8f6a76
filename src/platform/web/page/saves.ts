// A game's saves in the browser's IndexedDB. docs/shipping.md specifies what is stored.
import type { SavedFiles } from '../protocol';
import { notify } from './overlay';

const [DATABASE, VERSION, STORE] = ['vblank', 1, 'saves'];
/** Some browsers never answer in a private window. */
const OPEN_TIMEOUT = 5000;

let hasWarned = false;

function warnOnce(cause: unknown): void {
  const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
  const problem = isFull
    ? "The browser's storage is full"
    : 'The browser does not let this page store anything';
  if (!hasWarned) notify(`${problem}, so your progress will be lost when you leave.`);
  hasWarned = true;
}

function outcomeOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error!);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return Promise.race([
    outcomeOf(request),
    new Promise<never>((_, reject) => setTimeout(reject, OPEN_TIMEOUT)),
  ]);
}

/** Without a store, they last as long as the page. */
export class Saves {
  /** The paths whose changes are not stored yet. Those that failed are tried again with the next. */
  private readonly changed = new Set<string>();
  private isWriting = false;

  constructor(
    readonly files: SavedFiles,
    private readonly store?: { game: string; database: IDBDatabase | undefined },
  ) {}

  /** If what is stored cannot be read, nothing is written over it. */
  static async load(game: string): Promise<Saves> {
    try {
      const database = await openDatabase();
      const store = database.transaction(STORE).objectStore(STORE);
      const range = IDBKeyRange.bound([game], [game, []]);
      const [keys, contents] = await Promise.all([
        outcomeOf(store.getAllKeys(range)),
        outcomeOf(store.getAll(range) as IDBRequest<(Uint8Array | null)[]>),
      ]);
      const files = new Map(keys.map((key, index) => [(key as string[])[1], contents[index]]));
      return new Saves(files, { game, database });
    } catch {
      return new Saves(new Map(), { game, database: undefined });
    }
  }

  change(path: string, content: Uint8Array | null | undefined): void {
    if (content === undefined) this.files.delete(path);
    else this.files.set(path, content);
    this.changed.add(path);
    if (this.store && !this.isWriting) void this.write(this.store.game, this.store.database);
  }

  private async write(game: string, database: IDBDatabase | undefined): Promise<void> {
    this.isWriting = true;
    let paths: string[] = [];
    try {
      while (this.changed.size > 0) {
        // A rename comes as a removal and then a new file, and must be stored whole or not at all.
        await new Promise((resolve) => setTimeout(resolve));
        paths = [...this.changed];
        this.changed.clear();
        const transaction = database!.transaction(STORE, 'readwrite');
        const store = transaction.objectStore(STORE);
        for (const path of paths)
          if (this.files.has(path)) store.put(this.files.get(path), [game, path]);
          else store.delete([game, path]);
        await new Promise((resolve, reject) => {
          transaction.oncomplete = resolve;
          transaction.onabort = () => reject(transaction.error!);
          transaction.commit();
        });
      }
    } catch (error) {
      for (const path of paths) this.changed.add(path);
      warnOnce(error);
    }
    this.isWriting = false;
  }
}
