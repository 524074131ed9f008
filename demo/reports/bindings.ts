import { scoped, type Bindings } from 'scopewell';
import { Catalogue } from '../catalogue/catalogue.ts';
import { OrderReader } from '../orders/order-reader.ts';
import { Changes } from '../storage/changes.ts';
import { LiveQuery } from '../storage/live-query.ts';
import { SalesReport, summarise } from './sales-report.ts';

/** These arrive with the route's code. The container never hears of them. */
export const reportBindings: Bindings = [
  scoped(SalesReport, {
    in: 'page',
    deps: [Changes, OrderReader, Catalogue],
    factory: (changes, orders, catalogue) =>
      LiveQuery.start(changes, async () => summarise(await orders.all(), catalogue)),
  }),
];
