import { current, inject, singleton } from 'scopewell';
import { today } from '../shared/format.ts';
import type { Order } from '../storage/schema.ts';
import { StagedWrites, type Staged } from '../storage/staged-writes.ts';
import type { OrderContent } from './order.ts';

const FIRST_NUMBER = 1001;

export class OrderWriter {
  static readonly binding = singleton(this);
  readonly #writes = inject(current(StagedWrites));

  /** A new order gets its number at commit, so two tabs never give out the same one. */
  put(id: string, content: OrderContent): Staged<Order> {
    return this.#writes().stage(async (stores) => {
      const orders = stores.objectStore('orders');
      const last = await orders.index('number').openKeyCursor(null, 'prev');
      const number = last ? last.key + 1 : FIRST_NUMBER;
      const order = { id, number, placedOn: today(), ...(await orders.get(id)), ...content };
      await orders.put(order);
      return order;
    });
  }
}
