import { token } from 'scopewell';
import type { Zone } from '../storage/schema.ts';

export interface Parcel {
  readonly zone: Zone;
  readonly grams: number;
}

export interface Quote {
  readonly cents: number;
  readonly days: number;
  /** How many requests failed before this answer. */
  readonly retries?: number;
}

export interface ShippingVendor {
  quote(parcel: Parcel): Promise<Quote>;
}

export const ShippingVendor = token<ShippingVendor>('ShippingVendor');

/** A failure that another attempt may get past. */
export class VendorUnavailable extends Error {}
