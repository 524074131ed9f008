import type { Bindings } from 'scopewell';
import { webLocks } from 'scopewell/lock';
import { catalogueBindings } from '../catalogue/bindings.ts';
import { customerBindings } from '../customers/bindings.ts';
import { exportBindings } from '../export/bindings.ts';
import { orderBindings } from '../orders/bindings.ts';
import { shippingBindings } from '../shipping/bindings.ts';
import { storageBindings } from '../storage/bindings.ts';

/** What the whole app can resolve. Pages and forms add their own bindings in their providers. */
export const appBindings: Bindings = [
  storageBindings,
  webLocks(),
  catalogueBindings,
  customerBindings,
  orderBindings,
  shippingBindings,
  exportBindings,
];
