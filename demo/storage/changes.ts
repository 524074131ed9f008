import { Store } from '../shared/store.ts';
import { NAME } from './schema.ts';

/** Counts the commits of this tab and of every other, so that readers know when to read again. */
export class Changes extends Store<number> {
  readonly #channel = new BroadcastChannel(NAME);

  constructor() {
    super(0);
    this.#channel.addEventListener('message', () => this.#count());
  }

  announce(): void {
    this.#channel.postMessage('changed');
    this.#count();
  }

  override dispose(): void {
    this.#channel.close();
    super.dispose();
  }

  #count(): void {
    this.set(this.getSnapshot() + 1);
  }
}
