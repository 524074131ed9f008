import { inject, scoped } from 'scopewell';
import { titleOf } from '../orders/order.ts';
import { UnsavedWork } from '../session/unsaved-work.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderId } from './order-id.ts';
import { OrderSaver } from './order-saver.ts';

/**
 * Tells the session what one form has not saved. An effect would not do: `<Activity>` cleans effects
 * up when it hides the page, and the draft is still there.
 */
export class UnsavedReport {
  static readonly binding = scoped(this, { in: 'form', start: (report) => report.#follow() });
  readonly #id = inject(OrderId);
  readonly #draft = inject(OrderDraft).store;
  readonly #saver = inject(OrderSaver).store;
  readonly #work = inject(UnsavedWork);
  #isFailureInView = false;

  setFailureInView(isInView: boolean): void {
    this.#isFailureInView = isInView;
    this.#report();
  }

  #follow(): () => void {
    const stops = [this.#draft.subscribe(this.#report), this.#saver.subscribe(this.#report)];
    return () => {
      for (const stop of stops) stop();
      this.#work.forget(this.#id);
    };
  }

  readonly #report = (): void => {
    const { saved, dirty } = this.#draft.getState();
    const { pending, problem } = this.#saver.getState();
    if (!dirty && !pending) return this.#work.forget(this.#id);
    this.#work.note({
      id: this.#id,
      title: titleOf(saved?.number),
      saving: pending > 0,
      unseenProblem: this.#isFailureInView ? undefined : problem,
    });
  };
}
