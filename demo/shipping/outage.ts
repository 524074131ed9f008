import { Stateful } from '../shared/stateful.ts';
import { VendorUnavailable, type ShippingVendor } from './vendor.ts';

/**
 * Whether QA has taken the vendor offline. It is state in a service rather than a binding in
 * `provide`, because other bindings would replace the page's scope, and every draft in it.
 */
export class OutageSwitch extends Stateful<boolean> {
  constructor() {
    super(false);
  }

  toggle(): void {
    this.set(!this.getState());
  }
}

export const withOutage = (vendor: ShippingVendor, outage: OutageSwitch): ShippingVendor => ({
  async quote(parcel) {
    if (outage.getState()) throw new VendorUnavailable('The vendor is offline.');
    return vendor.quote(parcel);
  },
});
