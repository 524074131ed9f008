import { ExponentialBackoff, handleType, retry } from 'cockatiel';
import type { Call } from 'scopewell';
import { VendorUnavailable, type Quote, type ShippingVendor } from './vendor.ts';

const RETRIES = 3;

const policy = retry(handleType(VendorUnavailable), {
  maxAttempts: RETRIES,
  backoff: new ExponentialBackoff({ initialDelay: 100, maxDelay: 500 }),
});

/** Tries again while the vendor is unavailable, and stops when its page is disposed. */
export const withRetry = ({ proceed, signal }: Call<ShippingVendor>): Promise<Quote> =>
  policy.execute(async ({ attempt }) => ({ ...(await proceed()), retries: attempt }), signal);
