import { decorate, intercept, ownerSignal, scoped, type Bindings } from 'scopewell';
import { OutageSwitch, withOutage } from './outage.ts';
import { withRetry } from './retry.ts';
import { ShippingQuote } from './shipping-quote.ts';
import { SimulatedVendor } from './simulated-vendor.ts';
import { ShippingVendor } from './vendor.ts';

export const shippingBindings: Bindings = [
  scoped(ShippingVendor, { in: 'page', class: SimulatedVendor, deps: [ownerSignal] }),
  scoped(OutageSwitch, { in: 'page' }),
  // The last is outermost, so the retries meet the outage.
  decorate(ShippingVendor, withOutage, { deps: [OutageSwitch] }),
  intercept(ShippingVendor, withRetry),
  scoped(ShippingQuote, { in: ['form', 'page'], deps: [ShippingVendor] }),
];
