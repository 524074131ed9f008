import { singleton } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { NAME } from './schema.ts';

/** Counts the commits of this tab and of every other, so that readers know when to read again. */
export class Changes {
  static readonly binding = singleton(this, { start: (changes) => changes.#listen() });
  readonly store = createStore(() => 0);
  #channel: BroadcastChannel | undefined;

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

  readonly #count = (): void => this.store.setState((commits) => commits + 1);
}
