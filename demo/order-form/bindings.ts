import { scoped, type Bindings } from 'scopewell';
import { Locks } from 'scopewell/lock';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList } from '../customers/customer-list.ts';
import { OrderReader } from '../orders/order-reader.ts';
import { Changes } from '../storage/changes.ts';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderId } from './order-id.ts';
import { OrderSaver } from './order-saver.ts';
import { UnloadGuard } from './unload-guard.ts';

/** What a form's provider adds. Each form has one of each, and disposes it on closing. */
export const formBindings: Bindings = [
  scoped(OrderDraft, { in: 'form', deps: [Catalogue] }),
  scoped(OrderAccess, { in: 'form', deps: [OrderId, Locks, OrderReader, OrderDraft, Changes] }),
  scoped(OrderSaver, { in: 'form', deps: [OrderId, OrderDraft, OrderAccess, CustomerList] }),
  // Nothing asks for it, so it has to start by itself.
  scoped(UnloadGuard, { in: 'form', eager: true, deps: [OrderDraft] }),
];
