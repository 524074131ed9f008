import { current, inject, singleton } from 'scopewell';
import { OrderId } from '../order-form/order-id.ts';
import { StagedWrites } from '../storage/staged-writes.ts';

/** One for the whole app. The ambient scope tells it which form and which transaction is calling. */
export class AuditLog {
  static readonly binding = singleton(this);
  readonly #orderId = inject(current(OrderId));
  readonly #writes = inject(current(StagedWrites));

  write(changed: readonly string[] | null): void {
    const orderId = this.#orderId();
    this.#writes().stage(async (stores) => {
      const order = await stores.objectStore('orders').get(orderId);
      if (!order) throw new Error('An audit entry has to follow the write of its order.');
      const { number, customer } = order;
      await stores.objectStore('audit').add({ at: Date.now(), orderId, number, customer, changed });
    });
  }
}
