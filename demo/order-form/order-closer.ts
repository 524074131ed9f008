import { inject, scoped } from 'scopewell';
import { dialogs } from 'scopewell/dialogs';
import { createStore } from 'zustand/vanilla';
import { DiscardQuestion } from './discard-question.tsx';
import { OrderDraft } from './order-draft.ts';
import { OrderSaver } from './order-saver.ts';

/** A close may be `waiting` for a save, and is `refused` if edits are still unsaved after that. */
type Closing = 'none' | 'waiting' | 'refused';

/** Decides whether a form may close. It never drops an edit without asking. */
export class OrderCloser {
  static readonly binding = scoped(this, { in: 'form', start: (closer) => closer.#follow() });
  readonly store = createStore<Closing>(() => 'none');
  readonly #dialogs = inject(dialogs);
  readonly #draft = inject(OrderDraft).store;
  readonly #saver = inject(OrderSaver);

  async mayClose(): Promise<boolean> {
    if (this.#saver.store.getState().pending) return this.#mayCloseAfterSave();
    this.keepOpen();
    if (!this.#draft.getState().dirty) return true;
    const discard = await this.#dialogs.open(
      DiscardQuestion,
      {},
      { name: 'dialog', id: 'discard' },
    );
    return discard === true;
  }

  keepOpen(): void {
    this.store.setState('none');
  }

  /** This asks no question, which would take the keyboard from whatever is being typed by then. */
  async #mayCloseAfterSave(): Promise<boolean> {
    this.store.setState('waiting');
    await this.#saver.settled();
    if (this.store.getState() !== 'waiting') return false;
    const { dirty } = this.#draft.getState();
    if (dirty) this.store.setState('refused');
    return !dirty;
  }

  #follow(): () => void {
    return this.#draft.subscribe(({ dirty }) => {
      if (!dirty && this.store.getState() === 'refused') this.keepOpen();
    });
  }
}
