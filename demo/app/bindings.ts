import { decorate, intercept, scoped, type Bindings } from 'scopewell';
import { webLocks } from 'scopewell/lock';
import { withOutage } from '../shipping/outage.ts';
import { withRetry } from '../shipping/retry.ts';
import { SimulatedVendor } from '../shipping/simulated-vendor.ts';
import { ShippingVendor } from '../shipping/vendor.ts';

/** The choices that this app makes. Every other service carries its own binding. */
export const appBindings: Bindings = [
  webLocks(),
  scoped(ShippingVendor, { in: 'page', class: SimulatedVendor }),
  // The last is outermost, so the retries meet the outage.
  decorate(ShippingVendor, withOutage),
  intercept(ShippingVendor, withRetry),
];
