import type { Scope } from 'scopewell';
import { withTransaction } from 'scopewell/transaction';
import { AuditLog } from '../audit/audit-log.ts';
import { CustomerWriter } from '../customers/customer-writer.ts';
import { OrderWriter } from '../orders/order-writer.ts';
import type { OrderContent } from '../orders/order.ts';
import type { Order } from '../storage/schema.ts';

/** One unit of work: the order and its customer are both stored, or neither is. */
export function saveOrder(
  parent: Scope,
  id: string,
  content: OrderContent,
  changed: readonly string[],
): Promise<Order> {
  return withTransaction(parent, async ({ scope, complete }) => {
    scope.get(CustomerWriter).addIfNew({ name: content.customer, zone: content.zone });
    const order = scope.get(OrderWriter).put(id, content);
    scope.get(AuditLog).write(id, changed);
    await complete();
    return order();
  });
}
