import { inject, ownerSignal, scoped } from 'scopewell';
import { Catalogue } from '../catalogue/catalogue.ts';
import { STATUSES } from '../orders/order.ts';
import { delay } from '../shared/delay.ts';
import { today } from '../shared/format.ts';
import { ZONES } from '../shipping/zones.ts';
import { Api } from '../storage/api.ts';
import type { Order } from '../storage/schema.ts';
import { BYTE_ORDER_MARK, toCsv, type Cell } from './csv.ts';

const HEADER = [
  'Order',
  'Placed',
  'Customer',
  'Ship to',
  'Status',
  'Product',
  'Quantity',
  'Unit price (EUR)',
  'Amount (EUR)',
  'Note',
];

// A real export would not pause. This one has to last long enough to be watched and cancelled.
const STEPS = 10;
const PAUSE_MS = 400;

/** One run of the export: a row for each line of each order. It stops when its scope ends. */
export class OrderExport {
  static readonly binding = scoped(this, { in: 'export' });
  readonly #api = inject(Api);
  readonly #catalogue = inject(Catalogue);
  readonly #signal = inject(ownerSignal);

  async run(onProgress: (done: number, total: number) => void): Promise<File> {
    const orders = (await this.#api.orders()).toReversed();
    const perStep = Math.ceil(orders.length / STEPS);
    const parts = [BYTE_ORDER_MARK, toCsv([HEADER], navigator.language)];
    for (let done = 0; done < orders.length; done += perStep) {
      onProgress(done, orders.length);
      await delay(PAUSE_MS, this.#signal);
      const rows = orders.slice(done, done + perStep).flatMap((order) => this.#rowsOf(order));
      parts.push(toCsv(rows, navigator.language));
    }
    return new File(parts, `orders-${today()}.csv`, { type: 'text/csv;charset=utf-8' });
  }

  #rowsOf(order: Order): Cell[][] {
    return order.lines.map(({ sku, quantity, cents }) => [
      { number: order.number, decimals: 0 },
      order.placedOn,
      order.customer,
      ZONES[order.zone],
      STATUSES[order.status],
      this.#catalogue.nameOf(sku),
      { number: quantity, decimals: 0 },
      { number: cents / 100, decimals: 2 },
      { number: (quantity * cents) / 100, decimals: 2 },
      order.note,
    ]);
  }
}
