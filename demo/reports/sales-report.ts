import { inject, scoped, token } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { Catalogue } from '../catalogue/catalogue.ts';
import { OrderList } from '../orders/order-list.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import type { Order } from '../storage/schema.ts';

/** The destination that a report covers, or `all`. */
export const ReportZone = token<string>('ReportZone');

/** The sales to one destination, kept up to date for as long as its page shows. */
export class SalesReport {
  static readonly binding = scoped(this, { in: 'page', start: (report) => report.#follow() });
  readonly #zone = inject(ReportZone);
  // Both of these load first. `inject` waits for them.
  readonly #orders = inject(OrderList).store;
  readonly #catalogue = inject(Catalogue);
  readonly store = createStore(() => this.#sales());

  #follow(): () => void {
    const update = (): void => this.store.setState(this.#sales());
    // An order may have been saved between the loader and the page.
    update();
    return this.#orders.subscribe(update);
  }

  #sales(): Sales {
    const covers = ({ zone }: Order): boolean => this.#zone === 'all' || zone === this.#zone;
    return summarise(this.#orders.getState().data.filter(covers), this.#catalogue);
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
  /** Those that are not cancelled, newest first. */
  readonly orders: readonly Order[];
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
    orders: orders.filter(({ status }) => status !== 'cancelled'),
    products: products.sort((a, b) => b.cents - a.cents),
  };
}
