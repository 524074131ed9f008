import { explain } from '../shared/explain.ts';
import { Store } from '../shared/store.ts';
import type { Changes } from './changes.ts';

interface Result<T> {
  readonly data: T;
  /** Why `data` may be out of date. */
  readonly problem?: string;
}

/** The result of a read, read again after each commit until its scope ends. */
export class LiveQuery<T> extends Store<Result<T>> {
  readonly #unsubscribe: () => void;
  readonly #read: () => Promise<T>;

  static async start<T>(changes: Changes, read: () => Promise<T>): Promise<LiveQuery<T>> {
    const before = changes.getSnapshot();
    const query = new LiveQuery(await read(), changes, read);
    if (changes.getSnapshot() !== before) void query.refresh();
    return query;
  }

  private constructor(data: T, changes: Changes, read: () => Promise<T>) {
    super({ data });
    this.#read = read;
    this.#unsubscribe = changes.subscribe(() => void this.refresh());
  }

  async refresh(): Promise<void> {
    try {
      this.set({ data: await this.#read() });
    } catch (error) {
      this.set({ ...this.getSnapshot(), problem: explain(error) });
    }
  }

  override dispose(): void {
    this.#unsubscribe();
    super.dispose();
  }
}
