import { token } from 'scopewell';
import type { Catalogue } from '../catalogue/catalogue.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Order } from '../storage/schema.ts';

export interface ProductSales {
  readonly sku: string;
  readonly name: string;
  readonly quantity: number;
  readonly cents: number;
}

export interface Sales {
  readonly cents: number;
  readonly openCents: number;
  readonly orders: number;
  /** Best seller first. */
  readonly products: readonly ProductSales[];
}

export const SalesReport = token<LiveQuery<Sales>>('SalesReport');

/** Cancelled orders do not count. */
export function summarise(orders: readonly Order[], catalogue: Catalogue): Sales {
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
