import { singleton, type Bindings } from 'scopewell';
import { Locks } from 'scopewell/lock';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList } from '../customers/customer-list.ts';
import { OrderReader } from '../orders/order-reader.ts';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderId } from './order-id.ts';
import { OrderSaver } from './order-saver.ts';
import { UnloadGuard } from './unload-guard.ts';

/** Each form's provider lists these, so each form has one of each, and disposes it. */
export const formBindings: Bindings = [
  singleton(OrderDraft, { deps: [Catalogue] }),
  singleton(OrderAccess, { deps: [OrderId, Locks, OrderReader, OrderDraft] }),
  singleton(OrderSaver, { deps: [OrderId, OrderDraft, OrderAccess, CustomerList] }),
  // Nothing asks for it, so it has to start by itself.
  singleton(UnloadGuard, { eager: true, deps: [OrderDraft] }),
];
