import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import type { Changes } from './changes.ts';

interface Result<T> {
  readonly data: T;
  /** Why `data` may be out of date. */
  readonly problem?: string;
}

/** The result of a read, read again after each commit until its scope ends. */
export class LiveQuery<T> extends Stateful<Result<T>> {
  readonly #unsubscribe: () => void;
  readonly #read: () => Promise<T>;
  #reading = Promise.resolve();

  static async start<T>(changes: Changes, read: () => Promise<T>): Promise<LiveQuery<T>> {
    const before = changes.getState();
    const query = new LiveQuery(await read(), changes, read);
    if (changes.getState() !== before) void query.refresh();
    return query;
  }

  private constructor(data: T, changes: Changes, read: () => Promise<T>) {
    super({ data });
    this.#read = read;
    this.#unsubscribe = changes.subscribe(() => void this.refresh());
  }

  /** Reads run in turn, so that a slow one cannot replace the result of a later one. */
  refresh(): Promise<void> {
    return (this.#reading = this.#reading.then(() => this.#readAgain()));
  }

  async #readAgain(): Promise<void> {
    try {
      this.set({ data: await this.#read() });
    } catch (error) {
      this.set({ ...this.getState(), problem: explain(error) });
    }
  }

  dispose(): void {
    this.#unsubscribe();
  }
}
