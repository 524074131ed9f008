import { inject, service } from 'scopewell';
import { createSwitch } from '../shared/switch.ts';
import { VendorUnavailable, type ShippingVendor } from './vendor.ts';

/** Whether the vendor of this page has been taken offline. */
export const OutageSwitch = service('OutageSwitch', createSwitch, { in: 'page' });

export function withOutage(vendor: ShippingVendor): ShippingVendor {
  const outage = inject(OutageSwitch);
  return {
    async quote(parcel) {
      if (outage.getState()) throw new VendorUnavailable('The vendor is offline.');
      return vendor.quote(parcel);
    },
  };
}
