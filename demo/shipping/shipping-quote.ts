import { inject, scoped } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { explain } from '../shared/explain.ts';
import { ShippingVendor, type Parcel, type Quote } from './vendor.ts';

export interface Inquiry {
  readonly parcel: Parcel;
  readonly quote?: Quote;
  readonly problem?: string;
}

/** The latest question to the vendor, and its answer once there is one. */
export class ShippingQuote {
  static readonly binding = scoped(this, { in: ['form', 'page'] });
  readonly store = createStore<Inquiry | undefined>(() => undefined);
  readonly #vendor = inject(ShippingVendor);

  async ask(parcel: Parcel): Promise<void> {
    const asked = { parcel };
    this.store.setState(asked, true);
    const answer = await this.#vendor.quote(parcel).then(
      (quote) => ({ quote }),
      (error: unknown) => ({ problem: explain(error) }),
    );
    if (this.store.getState() === asked) this.store.setState(answer);
  }
}
