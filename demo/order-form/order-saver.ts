import type { Scope } from 'scopewell';
import { differences, type OrderContent } from '../orders/order.ts';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Customer } from '../storage/schema.ts';
import { readFields } from './fields.ts';
import type { OrderAccess } from './order-access.ts';
import type { OrderDraft } from './order-draft.ts';
import { saveOrder } from './save-order.ts';

type SaveState =
  | { readonly phase: 'idle' | 'invalid' | 'saving' | 'saved' }
  | { readonly phase: 'failed'; readonly problem: string };

/** The Save button of one form. Whatever goes wrong, the draft stays as it was typed. */
export class OrderSaver extends Stateful<SaveState> {
  readonly #id: string;
  readonly #draft: OrderDraft;
  readonly #access: OrderAccess;
  readonly #customers: LiveQuery<readonly Customer[]>;
  #saving: Promise<void> | undefined;

  constructor(
    id: string,
    draft: OrderDraft,
    access: OrderAccess,
    customers: LiveQuery<readonly Customer[]>,
  ) {
    super({ phase: 'idle' });
    this.#id = id;
    this.#draft = draft;
    this.#access = access;
    this.#customers = customers;
  }

  /** A second click joins the save in flight, or finds nothing left to save. Never rejects. */
  save(scope: Scope): Promise<void> {
    return (this.#saving ??= this.#save(scope).finally(() => (this.#saving = undefined)));
  }

  /** Waits for the save in flight, if there is one. */
  async settled(): Promise<void> {
    await this.#saving;
  }

  async #save(scope: Scope): Promise<void> {
    const { fields, saved, dirty } = this.#draft.getState();
    if (saved && !dirty) return this.set({ phase: 'saved' });
    const { content } = readFields(fields, this.#customers.getState().data);
    if (!content) return this.set({ phase: 'invalid' });

    const changed = saved ? differences<OrderContent>(saved, content) : [];
    this.set({ phase: 'saving' });
    try {
      this.#draft.accept(
        await this.#access.write(() => saveOrder(scope, this.#id, content, changed)),
        fields,
      );
      this.set({ phase: 'saved' });
    } catch (error) {
      this.set({ phase: 'failed', problem: explain(error) });
    }
  }
}
