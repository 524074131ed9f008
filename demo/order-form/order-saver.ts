import { inject, scoped } from 'scopewell';
import { CustomerList } from '../customers/customer-list.ts';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Customer } from '../storage/schema.ts';
import { readFields } from './fields.ts';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';
import { SaveOrder } from './save-order.ts';

type SaveState =
  | { readonly phase: 'idle' | 'invalid' | 'saving' | 'saved' }
  | { readonly phase: 'failed'; readonly problem: string };

/** The Save button of one form. Whatever goes wrong, the draft stays as it was typed. */
export class OrderSaver extends Stateful<SaveState> {
  // The list of customers is async, and only `deps` are waited for.
  static readonly binding = scoped(this, { in: 'form', deps: [CustomerList] });
  readonly #draft = inject(OrderDraft);
  readonly #access = inject(OrderAccess);
  readonly #saveOrder = inject(SaveOrder);
  readonly #customers: LiveQuery<readonly Customer[]>;
  #saving: Promise<void> | undefined;

  constructor(customers: LiveQuery<readonly Customer[]>) {
    super({ phase: 'idle' });
    this.#customers = customers;
  }

  /** A second click joins the save in flight, or finds nothing left to save. Never rejects. */
  save(): Promise<void> {
    return (this.#saving ??= this.#save().finally(() => (this.#saving = undefined)));
  }

  /** Waits for the save in flight, if there is one. */
  async settled(): Promise<void> {
    await this.#saving;
  }

  async #save(): Promise<void> {
    const { fields, saved, dirty } = this.#draft.getState();
    if (saved && !dirty) return this.set({ phase: 'saved' });
    const { content } = readFields(fields, this.#customers.getState().data);
    if (!content) return this.set({ phase: 'invalid' });

    const confirmedNew = fields.confirmedNew === fields.customer;
    this.set({ phase: 'saving' });
    try {
      const stored = await this.#access.write((lockLost) =>
        this.#saveOrder.run(content, confirmedNew, lockLost),
      );
      this.#draft.accept(stored, fields);
      this.set({ phase: 'saved' });
    } catch (error) {
      this.set({ phase: 'failed', problem: explain(error) });
    }
  }
}
