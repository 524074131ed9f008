import { inject, scoped, token } from 'scopewell';
import { Catalogue } from '../catalogue/catalogue.ts';
import { OrderList } from '../orders/order-list.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import { Stateful } from '../shared/stateful.ts';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Order } from '../storage/schema.ts';

/** The destination that a report covers, or `all`. */
export const ReportZone = token<string>('ReportZone');

/** The sales to one destination, kept up to date for as long as its page shows. */
export class SalesReport extends Stateful<Sales> {
  // The orders and the catalogue are async, and only `deps` are waited for.
  static readonly binding = scoped(this, {
    in: 'page',
    deps: [OrderList, Catalogue],
    start: (it) => it.#follow(),
  });
  readonly #follow: () => () => void;

  constructor(orders: LiveQuery<readonly Order[]>, catalogue: Catalogue) {
    const zone = inject(ReportZone);
    const covers = (order: Order): boolean => zone === 'all' || order.zone === zone;
    const sales = (): Sales => summarise(orders.getState().data.filter(covers), catalogue);
    super(sales());
    this.#follow = () => orders.subscribe(() => this.set(sales()));
  }
}

interface ProductSales {
  readonly sku: string;
  readonly name: string;
  readonly quantity: number;
  readonly cents: number;
}

interface Sales {
  readonly cents: number;
  readonly openCents: number;
  readonly orders: number;
  /** Best seller first. */
  readonly products: readonly ProductSales[];
}

/** Cancelled orders do not count. */
function summarise(orders: readonly Order[], catalogue: Catalogue): Sales {
  const sold = soldIn(orders);
  const products = [...new Set(sold.map((line) => line.sku))].map((sku) => {
    const lines = sold.filter((line) => line.sku === sku);
    const quantity = lines.reduce((sum, line) => sum + line.quantity, 0);
    return { sku, name: catalogue.nameOf(sku), quantity, cents: totalOf(lines) };
  });
  return {
    cents: totalOf(sold),
    openCents: totalOf(soldIn(orders.filter(({ status }) => status === 'open'))),
    orders: orders.filter(({ status }) => status !== 'cancelled').length,
    products: products.sort((a, b) => b.cents - a.cents),
  };
}
