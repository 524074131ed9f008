import { inject, scoped } from 'scopewell';
import { Switch } from '../shared/switch.ts';
import { VendorUnavailable, type ShippingVendor } from './vendor.ts';

/** Whether the vendor of this page has been taken offline. */
export class OutageSwitch extends Switch {
  static readonly binding = scoped(this, { in: 'page' });
}

export function withOutage(vendor: ShippingVendor): ShippingVendor {
  const outage = inject(OutageSwitch);
  return {
    async quote(parcel) {
      if (outage.getState()) throw new VendorUnavailable('The vendor is offline.');
      return vendor.quote(parcel);
    },
  };
}
