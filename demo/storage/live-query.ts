import { inject, singleton, token, type Token } from 'scopewell';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import { Changes } from './changes.ts';

type Read<T> = () => Promise<T>;

interface Result<T> {
  readonly data: T;
  /** Why `data` may be out of date. */
  readonly problem?: string;
}

/** Makes the key of a query that the whole app shares. `prepare` may call `inject`. */
export const liveQuery = <T>(name: string, prepare: () => Read<T>): Token<LiveQuery<T>> =>
  token<LiveQuery<T>>(name, (key) =>
    singleton(key, { factory: () => LiveQuery.load(prepare()), start: (it) => it.follow() }),
  );

/** The result of a read, read again after each commit. */
export class LiveQuery<T> extends Stateful<Result<T>> {
  readonly #read: Read<T>;
  #reading = Promise.resolve();
  /** Begins to read again after each commit, and returns what ends that. */
  readonly follow: () => () => void;

  static async load<T>(read: Read<T>): Promise<LiveQuery<T>> {
    const changes = inject(Changes);
    return new LiveQuery(await read(), read, changes);
  }

  private constructor(data: T, read: Read<T>, changes: Changes) {
    super({ data });
    this.#read = read;
    this.follow = () => {
      // Nothing has listened for commits since the first read.
      void this.refresh();
      return changes.subscribe(() => void this.refresh());
    };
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
}
