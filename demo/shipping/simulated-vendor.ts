import { inject, ownerSignal } from 'scopewell';
import { delay } from '../shared/delay.ts';
import { VendorUnavailable, type Parcel, type Quote, type ShippingVendor } from './vendor.ts';

const LATENCY_MS = 250;

const TARIFFS = {
  domestic: { base: 450, perKilogram: 40, days: 2 },
  europe: { base: 900, perKilogram: 110, days: 4 },
  overseas: { base: 2200, perKilogram: 380, days: 9 },
};

/** Stands in for a carrier's API: made-up prices, no network, and every third request fails. */
export class SimulatedVendor implements ShippingVendor {
  readonly #signal = inject(ownerSignal);
  #requests = 0;

  async quote({ zone, grams }: Parcel): Promise<Quote> {
    const busy = ++this.#requests % 3 === 0;
    await delay(LATENCY_MS, this.#signal);
    if (busy) throw new VendorUnavailable('The vendor is busy.');
    const { base, perKilogram, days } = TARIFFS[zone];
    return { cents: base + perKilogram * Math.ceil(grams / 1000), days };
  }
}
