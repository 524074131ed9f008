import { inject, scoped } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { CustomerList } from '../customers/customer-list.ts';
import type { OrderContent } from '../orders/order.ts';
import { explain } from '../shared/explain.ts';
import { editsBetween, fieldsOf, readFields, type Fields } from './fields.ts';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';
import { SaveOrder } from './save-order.ts';

/** The Save button of one form. Whatever goes wrong, the draft stays as it was typed. */
export class OrderSaver {
  static readonly binding = scoped(this, { in: 'form', start: (saver) => saver.#follow() });
  readonly store = createStore<Saving>(() => ({ pending: 0, invalid: false, saved: false }));
  readonly #draft = inject(OrderDraft);
  readonly #access = inject(OrderAccess);
  readonly #customers = inject(CustomerList).store;
  readonly #saveOrder = inject(SaveOrder);
  #last = Promise.resolve();

  /** Saves the fields as they are now, after any save that is still in flight. Never rejects. */
  async save(): Promise<void> {
    const { fields } = this.#draft;
    const { content } = readFields(fields, this.#customers.getState().data);
    this.store.setState({ invalid: !content });
    if (content) await (this.#last = this.#saveAfter(this.#last, fields, content));
  }

  /** Waits until no save is in flight. */
  async settled(): Promise<void> {
    while (this.store.getState().pending) await this.#last;
  }

  async #saveAfter(earlier: Promise<void>, fields: Fields, content: OrderContent): Promise<void> {
    this.store.setState(({ pending }) => ({ pending: pending + 1, problem: undefined }));
    await earlier;
    const problem = await this.#write(fields, content).then(() => undefined, explain);
    this.store.setState(({ pending }) => ({ pending: pending - 1, saved: !problem, problem }));
    this.#dropNeedlessProblem();
  }

  async #write(fields: Fields, content: OrderContent): Promise<void> {
    const { saved } = this.#draft.store.getState();
    const confirmedNew = fields.confirmedNew === fields.customer;
    const stored =
      saved && !editsBetween(fieldsOf(saved), fieldsOf(content)).length
        ? saved
        : await this.#access.write((lost) => this.#saveOrder.run(content, confirmedNew, lost));
    this.#draft.accept(stored, fields);
  }

  #follow(): () => void {
    return this.#draft.store.subscribe(() => this.#dropNeedlessProblem());
  }

  /** Once the edits are undone, a failure to save them no longer matters. */
  #dropNeedlessProblem(): void {
    if (!this.#draft.store.getState().dirty) this.store.setState({ problem: undefined });
  }
}

interface Saving {
  /** How many saves are in flight or wait for their turn. */
  readonly pending: number;
  /** Whether the last click on Save found a wrong field. */
  readonly invalid: boolean;
  /** Whether the last save that ended was stored. */
  readonly saved: boolean;
  /** Why it was not. */
  readonly problem?: string | undefined;
}
