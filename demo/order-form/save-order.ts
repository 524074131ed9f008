import { current, currentScope, inject, scoped } from 'scopewell';
import { withTransaction } from 'scopewell/transaction';
import { AuditLog } from '../audit/audit-log.ts';
import { CustomerWriter } from '../customers/customer-writer.ts';
import { OrderWriter } from '../orders/order-writer.ts';
import { differences, type OrderContent } from '../orders/order.ts';
import { Api } from '../storage/api.ts';
import type { Order } from '../storage/schema.ts';
import { OrderId } from './order-id.ts';
import { pauseIf, SlowSaves } from './slow-saves.ts';

/** All forms share this and its writers. No scope is passed: each save's follows its `await`s. */
export class SaveOrder {
  static readonly binding = scoped(this, { in: 'session' });
  readonly #id = inject(current(OrderId));
  readonly #slowSaves = inject(current(SlowSaves));
  readonly #api = inject(Api);
  readonly #customers = inject(CustomerWriter);
  readonly #orders = inject(OrderWriter);
  readonly #audit = inject(AuditLog);

  /** The customer, the order and the audit entry are all stored, or none of them is. */
  run(content: OrderContent, confirmedNew: boolean, lockLost: AbortSignal): Promise<Order> {
    return withTransaction(currentScope(), async ({ complete }) => {
      const before = await this.#api.order(this.#id());
      this.#customers.addIfNew({ name: content.customer, zone: content.zone }, confirmedNew);
      await pauseIf(this.#slowSaves());
      const order = this.#orders.put(this.#id(), content);
      await pauseIf(this.#slowSaves());
      this.#audit.write(before ? differences<OrderContent>(before, content) : null);
      lockLost.throwIfAborted();
      await complete();
      return order();
    });
  }
}
