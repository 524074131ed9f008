import type { OrderDraft } from './order-draft.ts';

/**
 * Has the browser ask before a reload or a closed tab drops unsaved edits. An effect would not do:
 * `<Activity>` cleans effects up when it hides the page, and the draft is still there.
 */
export class UnloadGuard {
  readonly #draft: OrderDraft;

  constructor(draft: OrderDraft) {
    this.#draft = draft;
    window.addEventListener('beforeunload', this);
  }

  handleEvent(event: Event): void {
    if (this.#draft.getState().dirty) event.preventDefault();
  }

  dispose(): void {
    window.removeEventListener('beforeunload', this);
  }
}
