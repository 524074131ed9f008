import { singleton } from 'scopewell';
import { Stateful } from '../shared/stateful.ts';
import { NAME } from './schema.ts';

/** Counts the commits of this tab and of every other, so that readers know when to read again. */
export class Changes extends Stateful<number> {
  static readonly binding = singleton(this, { start: (changes) => changes.#listen() });
  #channel: BroadcastChannel | undefined;

  constructor() {
    super(0);
  }

  announce(): void {
    this.#channel?.postMessage('changed');
    this.#count();
  }

  #listen(): () => void {
    const channel = (this.#channel = new BroadcastChannel(NAME));
    channel.addEventListener('message', this.#count);
    // A page that the browser kept for Back has heard nothing in the meantime.
    addEventListener('pageshow', this.#count);
    return () => {
      channel.close();
      removeEventListener('pageshow', this.#count);
    };
  }

  readonly #count = (): void => this.set(this.getState() + 1);
}
