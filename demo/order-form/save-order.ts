import { current, currentScope, inject, singleton } from 'scopewell';
import { withTransaction } from 'scopewell/transaction';
import { AuditLog } from '../audit/audit-log.ts';
import { CustomerWriter } from '../customers/customer-writer.ts';
import { OrderReader } from '../orders/order-reader.ts';
import { OrderWriter } from '../orders/order-writer.ts';
import { differences, type OrderContent } from '../orders/order.ts';
import type { Order } from '../storage/schema.ts';
import { OrderId } from './order-id.ts';
import { SlowSaves } from './slow-saves.ts';

/** All forms share this and its writers. No scope is passed: each save's follows its `await`s. */
export class SaveOrder {
  static readonly binding = singleton(this);
  readonly #id = inject(current(OrderId));
  readonly #slowSaves = inject(current(SlowSaves));
  readonly #stored = inject(OrderReader);
  readonly #customers = inject(CustomerWriter);
  readonly #orders = inject(OrderWriter);
  readonly #audit = inject(AuditLog);

  /** The customer, the order and the audit entry are all stored, or none of them is. */
  run(content: OrderContent, confirmedNew: boolean, lockLost: AbortSignal): Promise<Order> {
    return withTransaction(currentScope(), async ({ complete }) => {
      const before = await this.#stored.find(this.#id());
      this.#customers.addIfNew({ name: content.customer, zone: content.zone }, confirmedNew);
      await this.#slowSaves().pause();
      const order = this.#orders.put(this.#id(), content);
      await this.#slowSaves().pause();
      this.#audit.write(before ? differences<OrderContent>(before, content) : null);
      lockLost.throwIfAborted();
      await complete();
      return order();
    });
  }
}
