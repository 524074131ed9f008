import { inject, scoped } from 'scopewell';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import { ShippingVendor, type Parcel, type Quote } from './vendor.ts';

export interface Inquiry {
  readonly parcel: Parcel;
  readonly quote?: Quote;
  readonly problem?: string;
}

/** The latest question to the vendor, and its answer once there is one. */
export class ShippingQuote extends Stateful<Inquiry | undefined> {
  static readonly binding = scoped(this, { in: ['form', 'page'] });
  readonly #vendor = inject(ShippingVendor);

  constructor() {
    super(undefined);
  }

  async ask(parcel: Parcel): Promise<void> {
    const asked = { parcel };
    this.set(asked);
    const answer = await this.#vendor.quote(parcel).then(
      (quote) => ({ quote }),
      (error: unknown) => ({ problem: explain(error) }),
    );
    if (this.getState() === asked) this.set({ parcel, ...answer });
  }
}
