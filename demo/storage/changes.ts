import { Stateful } from '../shared/stateful.ts';
import { NAME } from './schema.ts';

/** Counts the commits of this tab and of every other, so that readers know when to read again. */
export class Changes extends Stateful<number> {
  readonly #channel = new BroadcastChannel(NAME);

  constructor() {
    super(0);
    this.#channel.addEventListener('message', () => this.#count());
  }

  announce(): void {
    this.#channel.postMessage('changed');
    this.#count();
  }

  dispose(): void {
    this.#channel.close();
  }

  #count(): void {
    this.set(this.getState() + 1);
  }
}
