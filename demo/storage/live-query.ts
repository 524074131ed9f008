import { inject, service, type Token } from 'scopewell';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { explain } from '../shared/explain.ts';
import { Changes } from './changes.ts';

type Read<T> = () => Promise<T>;

interface Result<T> {
  readonly data: T;
  /** Why `data` may be out of date. */
  readonly problem?: string | undefined;
}

/** Makes the key of a query that a session's pages share. `prepare` may call `inject`. */
export function liveQuery<T>(name: string, prepare: () => Read<T>): Token<LiveQuery<T>> {
  async function load(): Promise<LiveQuery<T>> {
    const changes = inject(Changes);
    const read = prepare();
    return new LiveQuery(await read(), read, changes);
  }
  return service(name, load, { in: 'session', start: (query) => query.follow() });
}

/** The result of a read, read again after each commit. */
export class LiveQuery<T> {
  readonly store: StoreApi<Result<T>>;
  readonly #read: Read<T>;
  readonly #changes: Changes;
  #reading = Promise.resolve();

  constructor(data: T, read: Read<T>, changes: Changes) {
    this.store = createStore(() => ({ data }));
    this.#read = read;
    this.#changes = changes;
  }

  /** Begins to read again after each commit, and returns what ends that. */
  follow(): () => void {
    // Nothing has listened for commits since the first read.
    void this.refresh();
    return this.#changes.store.subscribe(() => void this.refresh());
  }

  /** Reads run in turn, so that a slow one cannot replace the result of a later one. */
  refresh(): Promise<void> {
    return (this.#reading = this.#reading.then(() => this.#readAgain()));
  }

  async #readAgain(): Promise<void> {
    try {
      this.store.setState({ data: await this.#read(), problem: undefined });
    } catch (error) {
      this.store.setState({ problem: explain(error) });
    }
  }
}
